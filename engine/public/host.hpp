// The host is the engine's only way to files, the console, the clock and commands. Swapping it gives a sandbox, a
// test double or an embedding.
#pragma once

#include <atomic>
#include <cstdint>
#include <ctime>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace snobol::engine {

// A read, write or close that went wrong. The message is the system's reason.
struct HostError : std::runtime_error {
  enum class Cause { other, closed_pipe, interrupt };
  explicit HostError(const std::string& reason, Cause why = Cause::other, std::size_t delivered = 0)
      : std::runtime_error(reason), cause(why), written(delivered) {}
  Cause cause;
  std::size_t written;  // What an interrupted write had delivered.
};

enum class Origin { start, current, end };

// Unbuffered bytes.
class Stream {
 public:
  Stream() = default;
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  virtual ~Stream() = default;

  virtual std::size_t read(std::span<char> buffer) = 0;  // 0 at the end.
  virtual void write(std::string_view bytes) = 0;
  virtual std::optional<std::int64_t> seek(std::int64_t /*offset*/, Origin /*origin*/) { return std::nullopt; }
  virtual void truncate() {}  // Ends the file where the stream stands.
  virtual void close() {}
  virtual bool is_terminal() const { return false; }
  virtual std::size_t bytes() const { return 0; }  // The memory that closing it would free.
};

struct OpenMode {
  bool read = false;
  bool write = false;
  bool create = false;
  bool truncate = false;
  bool append = false;
  bool exclusive = false;  // Fails if the file exists.

  static constexpr OpenMode reading() { return {.read = true}; }
  static constexpr OpenMode writing() { return {.write = true, .create = true, .truncate = true}; }
  static constexpr OpenMode appending() { return {.write = true, .create = true, .append = true}; }
};

enum class Standard { input, output, error };
enum class FileKind { missing, file, folder };

struct Timestamp {
  std::int64_t seconds = 0;  // Since 1970 began in UTC.
  std::int64_t nanoseconds = 0;
};

// What stat(2) tells.
struct FileStatus {
  std::int64_t device = 0;
  std::int64_t inode = 0;
  std::int64_t mode = 0;  // With the type's bits.
  std::int64_t links = 1;
  std::int64_t user = 0;
  std::int64_t group = 0;
  std::int64_t special_device = 0;
  std::int64_t size = 0;
  std::int64_t blocks = 0;
  std::int64_t block_size = 0;
  Timestamp accessed = {};
  Timestamp modified = {};
  Timestamp changed = {};
};

// Native code, which stays loaded for as long as this exists.
class SharedObject {
 public:
  SharedObject() = default;
  SharedObject(const SharedObject&) = delete;
  SharedObject& operator=(const SharedObject&) = delete;
  virtual ~SharedObject() = default;

  virtual void* symbol(const std::string& name) = 0;  // Null if it has none of that name.
};

// What a host can't or won't do fails as a missing file does; that is the default for all but the console.
class Host {
 public:
  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  virtual std::unique_ptr<Stream> open_standard(Standard which) = 0;

  // These return null on failure, and `last_failure` then has the reason.
  virtual std::unique_ptr<Stream> open(const std::string& /*path*/, OpenMode /*mode*/) { return nullptr; }
  virtual std::unique_ptr<Stream> open_temporary() { return nullptr; }
  virtual std::unique_ptr<Stream> open_terminal() { return nullptr; }
  virtual std::unique_ptr<Stream> open_command(const std::string& /*command*/, OpenMode /*mode*/) { return nullptr; }
  virtual std::string last_failure() const { return "not available"; }

  virtual bool remove(const std::string& /*path*/) { return false; }
  virtual bool rename(const std::string& /*from*/, const std::string& /*to*/) { return false; }
  virtual FileKind kind_of(const std::string& /*path*/) { return FileKind::missing; }
  virtual std::vector<std::string> list(const std::string& /*folder*/) { return {}; }

  virtual std::optional<std::string> environment(const std::string& /*name*/) { return std::nullopt; }
  virtual std::optional<int> run_command(const std::string& /*command*/) { return std::nullopt; }  // Its status.
  virtual std::string system_name() { return "unknown:unknown"; }  // Processor and operating system.

  struct Moment {
    std::tm local = {};
    int milliseconds = 0;
  };
  virtual Moment now();
  virtual double elapsed_milliseconds();  // Since some fixed moment.

  // True once for each time that the user has asked the run to stop.
  // An open or a command whose wait is cut short by that fails, and leaves the request to be taken.
  virtual bool take_interrupt() { return false; }

  // True for good once the run has been told to end, as by SIGTERM or SIGHUP. Unlike Ctrl-C, it can't be trapped.
  virtual bool is_terminating() const { return false; }

  // Makes these bytes the whole file. Links, owner and mode are kept, and a device or an open stream is just written.
  // Throws HostError, and a file is then as it was.
  virtual void replace_file(const std::string& path, std::string_view bytes);

  // By default these know only a file's kind and size, and no descriptors.
  virtual std::optional<FileStatus> status_of(const std::string& path, bool follows_link);
  virtual std::optional<FileStatus> status_of_descriptor(int /*descriptor*/) { return std::nullopt; }

  // By default these use the system's clock, time zone and source of entropy.
  virtual Timestamp timestamp();
  virtual std::optional<std::tm> local_time(std::int64_t seconds);
  virtual std::optional<std::int64_t> seconds_at(std::tm local);
  virtual std::uint32_t random_bits();

  // False unless it waited that long. A request to stop cuts it short, and is left to be taken.
  virtual bool sleep(double /*seconds*/) { return false; }

  // A confined program may reach nothing but through its host, so it may not run native code of its own choice.
  virtual bool is_confined() const { return true; }

  // The name under which native code may open this file of the program's; nothing if it may not.
  virtual std::optional<std::string> system_path(const std::string& /*path*/) { return std::nullopt; }

  // These throw HostError. A module is one of the shared objects that are installed with the engine, and is trusted
  // to ask `is_confined` and `system_path`; by default any host has them.
  virtual std::unique_ptr<SharedObject> open_shared_object(const std::string& path);
  virtual std::unique_ptr<SharedObject> open_module(const std::string& name);

  std::optional<std::string> read_file(const std::string& path);
  static std::optional<std::string> read_all(Stream& stream);

  // The path of an existing file that differs from `path` only in case, for programs from systems that ignored it;
  // else `path`.
  std::string find_ignoring_case(const std::string& path);
};

struct SystemHostOptions {
  bool sandbox = false;                    // No commands, no environment, and no file outside the working folder.
  std::string working_folder = {};         // The process's own if empty.
  std::atomic<bool>* interrupt = nullptr;  // Set by the caller's signal handler.
  // Set by that handler too, and never cleared. A wait looks at both flags whenever a signal breaks into it.
  std::atomic<bool>* termination = nullptr;
};

std::unique_ptr<Host> make_system_host(const SystemHostOptions& options = {});

}  // namespace snobol::engine
