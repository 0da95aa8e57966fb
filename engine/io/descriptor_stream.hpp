// Streams over the operating system's file descriptors.
#pragma once

#include "engine/io/child.hpp"

namespace snobol::engine {

class DescriptorStream : public Stream {
 public:
  // It closes the descriptor if it `owns` it, and then waits for `child` if there is one.
  DescriptorStream(int descriptor, bool owns, std::shared_ptr<Interrupts> interrupts = nullptr, Child child = {})
      : descriptor_(descriptor), owns_(owns), interrupts_(std::move(interrupts)), child_(child) {}
  ~DescriptorStream() override { release(); }

  std::size_t read(std::span<char> buffer) override;
  void write(std::string_view bytes) override;
  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override;
  void truncate() override;
  void close() override;
  bool is_terminal() const override;

 private:
  int release();
  [[noreturn]] void give_up(std::size_t written);

  int descriptor_;
  bool owns_;
  std::shared_ptr<Interrupts> interrupts_;
  Child child_;
};

std::string describe_system_error(int number);

}  // namespace snobol::engine
