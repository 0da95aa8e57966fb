#include "engine/io/descriptor_stream.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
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
    if (interrupts_ && interrupts_->is_pending()) give_up(0);
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (!may_retry(descriptor_, POLLIN)) throw HostError(describe_system_error(errno));
  }
}

// An interrupt stops a write only if it has had to wait, so one to a plain file is always whole.
void DescriptorStream::write(std::string_view bytes) {
  for (std::size_t written = 0; written < bytes.size();) {
    const ssize_t count = ::write(descriptor_, bytes.data() + written, bytes.size() - written);
    if (count >= 0) {
      written += static_cast<std::size_t>(count);
    } else if (!may_retry(descriptor_, POLLOUT)) {
      const int number = errno;
      throw HostError(describe_system_error(number),
                      number == EPIPE ? HostError::Cause::closed_pipe : HostError::Cause::other);
    }
    if (written < bytes.size() && interrupts_ && interrupts_->ends_delivery()) give_up(written);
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
  const int number = release();
  if (number == EINTR) give_up(0);
  if (number != 0) throw HostError(describe_system_error(number));
}

bool DescriptorStream::is_terminal() const { return ::isatty(descriptor_) != 0; }

// Gives the error's number, or 0. EINTR means that the wait for the command was given up.
int DescriptorStream::release() {
  const int number = std::exchange(owns_, false) && ::close(descriptor_) != 0 && errno != EINTR ? errno : 0;
  return child_.process != 0 && !std::exchange(child_, {}).wait(*interrupts_) ? EINTR : number;
}

void DescriptorStream::give_up(std::size_t written) {
  interrupts_->take();
  throw HostError("interrupted", HostError::Cause::interrupt, written);
}

}  // namespace snobol::engine
