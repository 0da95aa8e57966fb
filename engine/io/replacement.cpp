#include "engine/io/replacement.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <utility>

#include "common/text/format.hpp"
#include "engine/io/descriptor_stream.hpp"
#include "engine/io/paths.hpp"

namespace snobol::engine {
namespace replacement {
namespace {

[[noreturn]] void give_up() { throw HostError(describe_system_error(errno)); }

// Keeps Ctrl-C and the like waiting, so that they leave neither half a file nor a stray one.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

// A new file beside another. It is removed again unless it has taken that one's place.
class Draft {
 public:
  Draft(const std::string& beside, mode_t mode) {
    for (int number = 0; number == 0 || (descriptor_ < 0 && errno == EEXIST); ++number) {
      path_ = snobol::format("{}.snobol-{}-{}", folder_part(beside), ::getpid(), number);
      descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ < 0) return;
    ::close(descriptor_);
    if (!placed_) ::unlink(path_.c_str());
  }

  int descriptor() const { return descriptor_; }

  bool take_place_of(const std::string& path) {
    placed_ = std::rename(path_.c_str(), path.c_str()) == 0;
    return placed_;
  }

 private:
  std::string path_;
  int descriptor_ = -1;
  bool placed_ = false;
};

// Some faults, such as a full disk across a network, show only when the bytes are made to arrive.
void write_from_start(int descriptor, std::string_view bytes) {
  DescriptorStream stream(descriptor, false);
  stream.seek(0, Origin::start);
  stream.write(bytes);
  if (::fsync(descriptor) != 0 && errno != EINVAL) give_up();
}

// The extended attributes, among which are access lists.
bool copy_attributes(int from, int to) {
  constexpr std::size_t largest = 65536;  // The system's limit, for the list of names and for a value.
  std::string names(largest, '\0');
  std::string value(largest, '\0');
  ::fremovexattr(to, "system.posix_acl_access");  // The folder may have handed one down.
  const ssize_t size = ::flistxattr(from, names.data(), names.size());
  for (std::size_t start = 0; std::cmp_less(start, size); start = names.find('\0', start) + 1) {
    const ssize_t length = ::fgetxattr(from, &names[start], value.data(), value.size());
    if (length < 0 || ::fsetxattr(to, &names[start], value.data(), static_cast<std::size_t>(length), 0) != 0)
      return false;
  }
  return true;
}

// False if the new file couldn't be the old one's equal. The mode comes last, since the other steps can change it.
bool replace_by_renaming(const std::string& path, int old, const struct stat& facts, std::string_view bytes) {
  if (facts.st_nlink > 1) return false;
  Draft draft(path, S_IRUSR | S_IWUSR);
  if (draft.descriptor() < 0 || ::fchown(draft.descriptor(), facts.st_uid, facts.st_gid) != 0) return false;
  write_from_start(draft.descriptor(), bytes);
  return copy_attributes(old, draft.descriptor()) && ::fchmod(draft.descriptor(), facts.st_mode & ALLPERMS) == 0 &&
         draft.take_place_of(path);
}

// As many of the first bytes as can be read.
std::string read_start(int descriptor, std::size_t most) {
  std::string bytes(most, '\0');
  bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(0, ::pread(descriptor, bytes.data(), most, 0))));
  return bytes;
}

void replace_in_place(int descriptor, const struct stat& facts, std::string_view bytes) {
  const std::string overwritten = read_start(descriptor, bytes.size());
  try {
    write_from_start(descriptor, bytes);
  } catch (const HostError&) {
    if (::ftruncate(descriptor, facts.st_size) == 0) write_from_start(descriptor, overwritten);
    throw;
  }
  if (::ftruncate(descriptor, static_cast<off_t>(bytes.size())) != 0) give_up();
}

void create(const std::string& path, std::string_view bytes) {
  Draft draft(path, DEFFILEMODE);
  if (draft.descriptor() < 0) give_up();
  write_from_start(draft.descriptor(), bytes);
  if (!draft.take_place_of(path)) give_up();
}

}  // namespace
}  // namespace replacement

// Opening the old file for writing also proves that it isn't protected, which a rename would not ask.
void replace_plain_file(const std::string& path, std::string_view bytes) {
  using namespace replacement;
  const HeldSignals held;
  int old = ::open(path.c_str(), O_RDWR | O_CLOEXEC);
  if (old < 0 && errno == EACCES) old = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (old < 0 && errno == ENOENT) return create(path, bytes);
  if (old < 0) give_up();
  const DescriptorStream closer(old, true);
  struct stat facts {};
  if (::fstat(old, &facts) != 0) give_up();
  if (!replace_by_renaming(path, old, facts, bytes)) replace_in_place(old, facts, bytes);
}

}  // namespace snobol::engine
