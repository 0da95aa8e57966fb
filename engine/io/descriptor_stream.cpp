#include "engine/io/descriptor_stream.hpp"

#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

namespace snobol::engine {
namespace {

// Whether a call that failed is worth making again. It waits if someone has made the descriptor non-blocking.
bool may_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  ::poll(&wanted, 1, -1);
  return true;
}

}  // namespace

std::string describe_system_error(int number) { return std::generic_category().message(number); }

std::size_t DescriptorStream::read(std::span<char> buffer) {
  for (;;) {
    if (interrupt_ != nullptr && interrupt_->exchange(false))
      throw HostError("interrupted", HostError::Cause::interrupt);
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (!may_retry(descriptor_, POLLIN)) throw HostError(describe_system_error(errno));
  }
}

// An interrupt doesn't stop a write: it is noticed before the next statement, and nothing is lost.
void DescriptorStream::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (!may_retry(descriptor_, POLLOUT)) {
      const int number = errno;
      throw HostError(describe_system_error(number),
                      number == EPIPE ? HostError::Cause::closed_pipe : HostError::Cause::other);
    }
  }
}

std::optional<std::int64_t> DescriptorStream::seek(std::int64_t offset, Origin origin) {
  constexpr std::array whence = {SEEK_SET, SEEK_CUR, SEEK_END};
  const off_t place = ::lseek(descriptor_, offset, whence[static_cast<std::size_t>(origin)]);
  return place < 0 ? std::nullopt : std::optional<std::int64_t>(place);
}

void DescriptorStream::truncate() {
  if (::ftruncate(descriptor_, ::lseek(descriptor_, 0, SEEK_CUR)) != 0 && errno != EINVAL)
    throw HostError(describe_system_error(errno));
}

void DescriptorStream::close() {
  if (const int number = release(); number != 0) throw HostError(describe_system_error(number));
}

bool DescriptorStream::is_terminal() const { return ::isatty(descriptor_) != 0; }

// Gives the error's number, or 0.
int DescriptorStream::release() {
  const int number = std::exchange(owns_, false) && ::close(descriptor_) != 0 && errno != EINTR ? errno : 0;
  if (child_ != 0) wait_for(std::exchange(child_, 0));
  return number;
}

// The command gets the usual response to a closed pipe, which this process may have turned off for itself.
pid_t start_command(const std::string& command, const std::string& folder, int input, int output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (input >= 0) posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  if (output >= 0) posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  if (!folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  sigaddset(&restored, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  std::array<std::string, 3> words = {"sh", "-c", command};
  const std::array<char*, 4> arguments = {words[0].data(), words[1].data(), words[2].data(), nullptr};
  pid_t child = 0;
  const int number = posix_spawn(&child, "/bin/sh", &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return number == 0 ? child : 0;
}

int wait_for(pid_t child) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return -1;
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace snobol::engine
