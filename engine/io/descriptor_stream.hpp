// Streams over the operating system's file descriptors, and the commands at the other end of pipes.
#pragma once

#include <sys/types.h>

#include "engine/public/host.hpp"

namespace snobol::engine {

class DescriptorStream : public Stream {
 public:
  // It closes the descriptor if it `owns` it, and then waits for `child` if there is one.
  DescriptorStream(int descriptor, bool owns, std::atomic<bool>* interrupt, pid_t child = 0)
      : descriptor_(descriptor), owns_(owns), interrupt_(interrupt), child_(child) {}
  ~DescriptorStream() override { release(); }

  std::size_t read(std::span<char> buffer) override;
  void write(std::string_view bytes) override;
  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override;
  void truncate() override;
  void close() override;
  bool is_terminal() const override;

 private:
  int release();

  int descriptor_;
  bool owns_;
  std::atomic<bool>* interrupt_;
  pid_t child_;
};

// Starts a shell command in `folder`, with a descriptor in place of its standard input or output unless that is -1.
// Gives 0 if it can't.
pid_t start_command(const std::string& command, const std::string& folder, int input, int output);

// Its exit status, or 128 and the signal that ended it.
int wait_for(pid_t child);

std::string describe_system_error(int number);

}  // namespace snobol::engine
