// Runs a command that isn't trusted to end or to keep quiet. It gets a session of its own, so it has no terminal, and
// whatever it starts is killed with it.
#pragma once

#include <chrono>
#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

namespace snobol::conformance {

struct ProcessRequest {
  std::vector<std::string> command = {};  // A program without a slash is looked for on PATH.
  std::filesystem::path folder = {};      // Its working folder; ours if empty.
  std::string input = {};                 // All of its standard input.
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  std::size_t output_limit = std::size_t{64} << 20;  // Bytes, for each of the two streams.
};

enum class Ending { exited, signalled, out_of_time, too_much_output, interrupted };

struct ProcessResult {
  Ending ending = Ending::exited;
  int status = 0;  // The exit status, or the signal's number.
  std::string output = {};
  std::string errors = {};
};

// Safe to call from several threads. Throws std::runtime_error if the command can't be started.
ProcessResult run_process(const ProcessRequest& request);

// "exit status 3", "killed by signal 11", and so on.
std::string describe_ending(const ProcessResult& result);

// Ctrl-C doesn't reach a child in another session. While one of these lives, a signal to stop is held back in this
// thread and those it starts; run_process sees it and kills its child. The signal takes effect at the destructor.
class HeldInterrupts {
 public:
  HeldInterrupts();
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
  ~HeldInterrupts();

  static bool pending();

 private:
  sigset_t previous_{};
};

}  // namespace snobol::conformance
