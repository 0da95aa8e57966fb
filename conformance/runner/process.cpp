#include "conformance/runner/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "common/text/format.hpp"

namespace snobol::conformance {
namespace {

constexpr std::array stopping_signals = {SIGINT, SIGTERM, SIGHUP};

[[noreturn]] void throw_system_error(int code, const std::string& what) {
  throw std::system_error(code, std::generic_category(), what);
}

class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int get() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  void reset(int number = -1) {
    if (is_open()) ::close(number_);
    number_ = number;
  }

 private:
  int number_ = -1;
};

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_error(errno, "cannot make a pipe");
    reader.reset(ends[0]);
    writer.reset(ends[1]);
  }

  void read_into(std::string& text) {
    std::array<char, 65536> block{};
    const ssize_t count = ::read(reader.get(), block.data(), block.size());
    if (count > 0) {
      text.append(block.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
      reader.reset();
    }
  }

  Descriptor reader;
  Descriptor writer;
};

// A file in memory rather than a pipe: the child may rewind it, and needn't read it all.
struct InputFile {
  explicit InputFile(std::string_view text) {
    file.reset(::memfd_create("input", MFD_CLOEXEC));
    if (!file.is_open()) throw_system_error(errno, "cannot hold the input");
    for (std::size_t done = 0; done < text.size();) {
      const ssize_t count = ::pwrite(file.get(), text.data() + done, text.size() - done, static_cast<off_t>(done));
      if (count <= 0) throw_system_error(errno, "cannot hold the input");
      done += static_cast<std::size_t>(count);
    }
  }

  Descriptor file;
};

pid_t spawn(const ProcessRequest& request, const std::array<int, 3>& streams) {
  if (request.command.empty()) throw_system_error(EINVAL, "cannot run an empty command");
  std::vector<std::string> words = request.command;
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  int target = STDIN_FILENO;
  for (const int stream : streams) ::posix_spawn_file_actions_adddup2(&actions, stream, target++);
  if (!request.folder.empty()) ::posix_spawn_file_actions_addchdir_np(&actions, request.folder.c_str());

  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  ::posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  ::posix_spawnattr_setsigdefault(&attributes, &signals);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  pid_t child = 0;
  const int code = ::posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  if (code != 0) throw_system_error(code, "cannot run " + request.command[0]);
  return child;
}

// Leaves the child unreaped, so that its number still names its group and no other.
bool has_exited(pid_t child) {
  siginfo_t information{};
  return ::waitid(P_PID, static_cast<id_t>(child), &information, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         information.si_pid != 0;
}

// Gathers both streams until the child is gone and they are drained, or until it must be stopped.
Ending watch(pid_t child, const ProcessRequest& request, Pipe& output, Pipe& errors, ProcessResult& result) {
  const auto deadline = std::chrono::steady_clock::now() + request.time_limit;
  while (true) {
    const bool exited = has_exited(child);
    const bool streams_open = output.reader.is_open() || errors.reader.is_open();
    std::array<pollfd, 2> watched = {pollfd{output.reader.get(), POLLIN, 0}, pollfd{errors.reader.get(), POLLIN, 0}};
    const int wait_milliseconds = streams_open ? 50 : 1;  // Closed streams nearly always mean that the end is near.
    const int ready = ::poll(watched.data(), watched.size(), exited ? 0 : wait_milliseconds);
    if (exited && ready == 0) return Ending::exited;
    if (watched[0].revents != 0) output.read_into(result.output);
    if (watched[1].revents != 0) errors.read_into(result.errors);
    if (std::max(result.output.size(), result.errors.size()) > request.output_limit) return Ending::too_much_output;
    if (HeldInterrupts::pending()) return Ending::interrupted;
    if (!exited && std::chrono::steady_clock::now() >= deadline) return Ending::out_of_time;
  }
}

}  // namespace

ProcessResult run_process(const ProcessRequest& request) {
  const InputFile input(request.input);
  Pipe output;
  Pipe errors;
  const pid_t child = spawn(request, {input.file.get(), output.writer.get(), errors.writer.get()});
  output.writer.reset();
  errors.writer.reset();

  ProcessResult result;
  result.ending = watch(child, request, output, errors, result);
  ::kill(-child, SIGKILL);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (result.ending == Ending::exited && WIFSIGNALED(status)) result.ending = Ending::signalled;
  result.status = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  result.output.resize(std::min(result.output.size(), request.output_limit));
  result.errors.resize(std::min(result.errors.size(), request.output_limit));
  return result;
}

std::string describe_ending(const ProcessResult& result) {
  switch (result.ending) {
    case Ending::exited: return snobol::format("exit status {}", result.status);
    case Ending::signalled: return snobol::format("killed by signal {}", result.status);
    case Ending::out_of_time: return "stopped at the time limit";
    case Ending::too_much_output: return "stopped for writing too much output";
    case Ending::interrupted: break;
  }
  return "interrupted";
}

HeldInterrupts::HeldInterrupts() {
  sigset_t held;
  sigemptyset(&held);
  for (const int number : stopping_signals) {
    struct sigaction action {};
    ::sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&held, number);  // As under nohup: blocking would make it count.
  }
  ::pthread_sigmask(SIG_BLOCK, &held, &previous_);
}

HeldInterrupts::~HeldInterrupts() { ::pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

bool HeldInterrupts::pending() {
  sigset_t waiting;
  ::sigpending(&waiting);
  return std::any_of(stopping_signals.begin(), stopping_signals.end(),
                     [&](int number) { return sigismember(&waiting, number) == 1; });
}

}  // namespace snobol::conformance
