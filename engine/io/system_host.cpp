// The host that is the operating system, and the sandbox that is a part of it.
#include <dirent.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

#include "engine/io/descriptor_stream.hpp"
#include "engine/io/paths.hpp"
#include "engine/io/replacement.hpp"
#include "engine/io/shared_objects.hpp"

namespace snobol::engine {
namespace {

int open_flags(OpenMode mode) {
  const int access = mode.read && mode.write ? O_RDWR : mode.write ? O_WRONLY : O_RDONLY;
  return access | O_CLOEXEC | (mode.create ? O_CREAT : 0) | (mode.truncate ? O_TRUNC : 0) |
         (mode.append ? O_APPEND : 0) | (mode.exclusive ? O_EXCL : 0);
}

std::optional<std::string> real_path(const std::string& path) {
  std::array<char, PATH_MAX> buffer{};
  return ::realpath(path.c_str(), buffer.data()) != nullptr ? std::optional<std::string>(buffer.data()) : std::nullopt;
}

FileStatus status_from(const struct stat& facts) {
  const auto wide = [](auto number) { return static_cast<std::int64_t>(number); };
  const auto stamp = [](const timespec& time) { return Timestamp{time.tv_sec, time.tv_nsec}; };
  return {wide(facts.st_dev),    wide(facts.st_ino),     wide(facts.st_mode),  wide(facts.st_nlink),
          wide(facts.st_uid),    wide(facts.st_gid),     wide(facts.st_rdev),  wide(facts.st_size),
          wide(facts.st_blocks), wide(facts.st_blksize), stamp(facts.st_atim), stamp(facts.st_mtim),
          stamp(facts.st_ctim)};
}

class SystemHost : public Host {
 public:
  explicit SystemHost(SystemHostOptions options) : options_(std::move(options)) {}

  std::unique_ptr<Stream> open_standard(Standard which) override {
    return std::make_unique<DescriptorStream>(static_cast<int>(which), false, interrupts_);
  }

  std::unique_ptr<Stream> open(const std::string& path, OpenMode mode) override {
    const std::optional<std::string> place = locate(path);
    if (!place) return nullptr;
    if (kind_of(path) == FileKind::folder) return refuse(describe_system_error(EISDIR));
    if (const std::optional<int> descriptor = descriptor_named(follow_links(*place))) return share(*descriptor, mode);
    for (;;) {  // Opening a named pipe waits for its other end.
      const int descriptor = ::open(place->c_str(), open_flags(mode), 0666);
      if (descriptor >= 0 || errno != EINTR || interrupts_->is_pending()) return adopt(descriptor);
    }
  }

  std::unique_ptr<Stream> open_temporary() override {
    std::string path = temporary_folder() + "/snobol-XXXXXX";
    const int descriptor = ::mkostemp(path.data(), O_CLOEXEC);
    if (descriptor >= 0) ::unlink(path.c_str());
    return adopt(descriptor);
  }

  std::unique_ptr<Stream> open_terminal() override { return adopt(::open("/dev/tty", O_RDWR | O_CLOEXEC)); }

  std::unique_ptr<Stream> open_command(const std::string& command, OpenMode mode) override {
    std::array<int, 2> ends{};
    const bool both = mode.read && mode.write;
    if ((both ? ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) : ::pipe2(ends.data(), O_CLOEXEC)) !=
        0)
      return adopt(-1);
    const int ours = ends[mode.read ? 0 : 1];
    const int theirs = ends[mode.read ? 1 : 0];
    const Child child =
        Child::start(command, options_.working_folder, mode.write ? theirs : -1, mode.read ? theirs : -1);
    ::close(theirs);
    auto stream = std::make_unique<DescriptorStream>(ours, true, interrupts_, child);
    return child.process != 0 ? std::move(stream) : refuse("cannot start the command");
  }

  std::string last_failure() const override { return failure_; }

  bool remove(const std::string& path) override {
    const std::optional<std::string> place = locate(path);
    return place && succeeded(std::remove(place->c_str()));
  }

  bool rename(const std::string& from, const std::string& to) override {
    const std::optional<std::string> old_place = locate(from);
    const std::optional<std::string> new_place = locate(to);
    return old_place && new_place && succeeded(std::rename(old_place->c_str(), new_place->c_str()));
  }

  FileKind kind_of(const std::string& path) override {
    const std::optional<std::string> place = locate(path);
    struct stat facts {};
    if (!place || ::stat(place->c_str(), &facts) != 0) return FileKind::missing;
    return S_ISDIR(facts.st_mode) ? FileKind::folder : FileKind::file;
  }

  std::vector<std::string> list(const std::string& folder) override {
    std::vector<std::string> names;
    const std::optional<std::string> place = locate(folder);
    const std::unique_ptr<DIR, int (*)(DIR*)> entries(place ? ::opendir(place->c_str()) : nullptr, ::closedir);
    while (const dirent* entry = entries ? ::readdir(entries.get()) : nullptr)
      names.emplace_back(static_cast<const char*>(entry->d_name));
    return names;
  }

  std::optional<std::string> environment(const std::string& name) override {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
  }

  std::optional<int> run_command(const std::string& command) override {
    if (interrupts_->is_pending()) return std::nullopt;
    const Child child = Child::start(command, options_.working_folder, -1, -1);
    return child.process != 0 ? child.wait(*interrupts_) : std::nullopt;
  }

  std::string system_name() override {
    utsname names{};
    ::uname(&names);
    return std::string(static_cast<const char*>(names.machine)) + ':' + static_cast<const char*>(names.sysname);
  }

  bool take_interrupt() override { return interrupts_->take(); }
  bool is_terminating() const override { return interrupts_->is_terminating(); }

  void replace_file(const std::string& path, std::string_view bytes) override {
    const std::optional<std::string> place = locate(path);
    if (!place) throw HostError(failure_);
    const std::string target = follow_links(*place);
    struct stat facts {};
    if (!descriptor_named(target) && (::stat(place->c_str(), &facts) != 0 || S_ISREG(facts.st_mode)))
      return replace_plain_file(target, bytes);
    const std::unique_ptr<Stream> stream = open(path, {.write = true});
    if (!stream) throw HostError(failure_);
    stream->write(bytes);
    stream->close();
  }

  std::optional<FileStatus> status_of(const std::string& path, bool follows_link) override {
    const std::optional<std::string> place = locate(path);
    struct stat facts {};
    if (!place || !succeeded(follows_link ? ::stat(place->c_str(), &facts) : ::lstat(place->c_str(), &facts)))
      return std::nullopt;
    return status_from(facts);
  }

  std::optional<FileStatus> status_of_descriptor(int descriptor) override {
    struct stat facts {};
    if (options_.sandbox && descriptor > STDERR_FILENO) return std::nullopt;
    return succeeded(::fstat(descriptor, &facts)) ? std::optional(status_from(facts)) : std::nullopt;
  }

  // It waits in short turns, since a request to stop may come from another thread, with no signal.
  bool sleep(double seconds) override {
    constexpr double longest_turn = 100;
    const double end = elapsed_milliseconds() + seconds * 1e3;
    while (!interrupts_->is_pending()) {
      const double left = end - elapsed_milliseconds();
      if (!(left > 0)) return true;
      const timespec turn = {0, static_cast<long>(std::min(left, longest_turn) * 1e6)};
      ::nanosleep(&turn, nullptr);
    }
    return false;
  }

  bool is_confined() const override { return options_.sandbox; }
  std::optional<std::string> system_path(const std::string& path) override { return locate(path); }

  std::unique_ptr<SharedObject> open_shared_object(const std::string& path) override {
    if (options_.sandbox) throw HostError("--sandbox allows no native code");
    const std::optional<std::string> place = locate(path);
    if (!place) throw HostError(failure_);
    return load_shared_object(path.find('/') == std::string::npos ? path : *place);
  }

 protected:
  // The path to give the system, or nothing if it may not be used.
  virtual std::optional<std::string> locate(const std::string& path) {
    if (path.find('\0') != std::string::npos) {
      refuse("the name has a null character in it");
      return std::nullopt;
    }
    return options_.working_folder.empty() || path.empty() || path.starts_with('/')
               ? path
               : options_.working_folder + '/' + path;
  }

  virtual std::string temporary_folder() { return environment("TMPDIR").value_or("/tmp"); }

  std::unique_ptr<Stream> refuse(std::string reason) {
    failure_ = std::move(reason);
    return nullptr;
  }

 private:
  bool succeeded(int result) {
    if (result < 0) failure_ = describe_system_error(errno);
    return result >= 0;
  }

  std::unique_ptr<Stream> adopt(int descriptor) {
    return succeeded(descriptor) ? std::make_unique<DescriptorStream>(descriptor, true, interrupts_) : nullptr;
  }

  // Opening such a name afresh would lose the stream's position and its append mode, and could empty its file.
  std::unique_ptr<Stream> share(int descriptor, OpenMode mode) {
    const int flags = ::fcntl(descriptor, F_GETFL);
    if (!succeeded(flags)) return nullptr;
    if (mode.read && (flags & O_ACCMODE) == O_WRONLY) return refuse("it is open only for output");
    if (mode.write && (flags & O_ACCMODE) == O_RDONLY) return refuse("it is open only for input");
    return adopt(::fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  }

  SystemHostOptions options_;
  std::shared_ptr<Interrupts> interrupts_ = std::make_shared<Interrupts>(options_);
  std::string failure_;
};

// The program can make no link, so a path that resolves to a place inside the folder stays there.
class Sandbox : public SystemHost {
 public:
  explicit Sandbox(const SystemHostOptions& options)
      : SystemHost(options), root_(real_path(options.working_folder.empty() ? "." : options.working_folder)) {}

  std::unique_ptr<Stream> open_terminal() override { return refuse("--sandbox allows no terminal"); }
  std::unique_ptr<Stream> open_command(const std::string& /*command*/, OpenMode /*mode*/) override {
    return refuse("--sandbox allows no commands");
  }
  std::optional<std::string> environment(const std::string& /*name*/) override { return std::nullopt; }
  std::optional<int> run_command(const std::string& command) override {
    open_command(command, {});
    return std::nullopt;
  }

 private:
  std::optional<std::string> locate(const std::string& path) override {
    std::optional<std::string> place = SystemHost::locate(path);
    if (!place || stays_inside(*place)) return place;
    refuse("--sandbox allows no file outside the working folder");
    return std::nullopt;
  }

  std::string temporary_folder() override { return root_.value_or("."); }

  bool is_inside(const std::optional<std::string>& real) const {
    return root_ && real && (*real == *root_ || real->starts_with(*root_ == "/" ? "/" : *root_ + '/'));
  }

  // Both the name's folder and what the name leads to must be inside. A link to nothing is refused, since creating
  // the file would follow it.
  bool stays_inside(const std::string& place) const {
    const std::optional<std::string> real = real_path(place);
    if (real && real == root_) return !is_link(place);
    const std::size_t slash = place.rfind('/');
    if (!is_inside(real_path(slash == std::string::npos ? "." : place.substr(0, slash + 1)))) return false;
    return real ? is_inside(real) : !is_link(place) && errno == ENOENT;
  }

  static bool is_link(const std::string& place) {
    struct stat facts {};
    errno = 0;
    return ::lstat(place.c_str(), &facts) == 0 && S_ISLNK(facts.st_mode);
  }

  std::optional<std::string> root_;
};

}  // namespace

std::unique_ptr<Host> make_system_host(const SystemHostOptions& options) {
  if (options.sandbox) return std::make_unique<Sandbox>(options);
  return std::make_unique<SystemHost>(options);
}

}  // namespace snobol::engine
