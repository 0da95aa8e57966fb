#include "tools/playground/module/page_host.hpp"

#include <chrono>
#include <range/v3/action/sort.hpp>
#include <range/v3/action/unique.hpp>

#include "common/internal/sizes.hpp"
#include "common/text/format.hpp"
#include "tools/cli/options.hpp"

namespace snobol::playground {
namespace {

using engine::FileKind;
using engine::Standard;

constexpr double milliseconds_between_sends = 40;

double clock_milliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

class ConsoleStream final : public engine::Stream {
 public:
  ConsoleStream(Console& console, Standard which) : console_(console), which_(which) {}
  std::size_t read(std::span<char> /*buffer*/) override { return 0; }
  void write(std::string_view bytes) override { console_.write(which_, bytes); }

 private:
  Console& console_;
  Standard which_;
};

class NullStream final : public engine::Stream {
 public:
  std::size_t read(std::span<char> /*buffer*/) override { return 0; }
  void write(std::string_view /*bytes*/) override {}
};

// The one spelling under which a file is kept: without `.`, `..` or doubled slashes.
std::string plain_path(std::string_view path) {
  std::string plain = path.starts_with('/') ? "/" : "";
  if (path.empty()) return plain;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(path.size(), part.size() + 1));
    if (part == ".." && !plain.empty() && !plain.ends_with("..")) {
      plain.resize(plain.rfind('/') == std::string::npos ? 0 : plain.rfind('/'));
    } else if (!part.empty() && part != ".") {
      plain.append(plain.empty() || plain.ends_with('/') ? "" : "/").append(part);
    }
  }
  return plain.empty() ? "." : plain;
}

}  // namespace

void Console::write(Standard which, std::string_view bytes) {
  if (bytes.empty()) return;
  std::size_t& room = room_.at(which == Standard::output ? 0 : 1);
  if (waiting_.empty() || waiting_.back().first != which) waiting_.emplace_back(which, "");
  waiting_.back().second += bytes.substr(0, room);
  if (bytes.size() > room) {
    room = 0;
    throw engine::HostError("the playground's limit on output has been reached");
  }
  room -= bytes.size();
  send_if_due();
}

void Console::send_if_due() {
  if (!waiting_.empty() && clock_milliseconds() - sent_at_ >= milliseconds_between_sends) send();
}

void Console::send() {
  Reply reply("console");
  for (const auto& [which, bytes] : waiting_) reply.add(static_cast<int>(which)).add(bytes);
  if (!waiting_.empty()) reply.send();
  waiting_.clear();
  sent_at_ = clock_milliseconds();
}

Workspace::Workspace(const Request& request)
    : memory(request.one("input")),
      console(to_size(cli::parse_count("max-output", request.one("max-output"), true))),
      environment(request.all("environment")) {
  const std::vector<std::string> names = request.all("file-name");
  std::vector<std::string> files = request.all("file");
  for (std::size_t index = 0; index < names.size(); ++index) memory.put_file(names[index], std::move(files.at(index)));
}

std::unique_ptr<engine::Stream> PageHost::open_standard(Standard which) {
  if (which == Standard::input) return workspace_.memory.open_standard(which);
  return std::make_unique<ConsoleStream>(workspace_.console, which);
}

std::unique_ptr<engine::Stream> PageHost::open(const std::string& path, engine::OpenMode mode) {
  if (path == "/dev/stdin") return open_standard(Standard::input);
  if (path == "/dev/stdout") return open_standard(Standard::output);
  if (path == "/dev/stderr") return open_standard(Standard::error);
  if (path == "/dev/null") return std::make_unique<NullStream>();
  const std::string name = plain_path(path);
  const FileKind kind = kind_of(name);
  if (kind == FileKind::folder) return refuse("Is a directory");
  if (kind == FileKind::file && mode.exclusive) return refuse("File exists");
  std::unique_ptr<engine::Stream> file = has_folder_for(name) ? workspace_.memory.open(name, mode) : nullptr;
  return file ? std::move(file) : refuse("No such file or directory");
}

std::unique_ptr<engine::Stream> PageHost::open_command(const std::string& /*command*/, engine::OpenMode /*mode*/) {
  return refuse("a browser runs no commands");
}

bool PageHost::remove(const std::string& path) { return workspace_.memory.remove(plain_path(path)); }

bool PageHost::rename(const std::string& from, const std::string& to) {
  const std::string name = plain_path(to);
  return !name.empty() && has_folder_for(name) && kind_of(name) != FileKind::folder &&
         workspace_.memory.rename(plain_path(from), name);
}

// A folder exists while it has a file in it.
FileKind PageHost::kind_of(const std::string& path) {
  const std::string name = plain_path(path);
  const FileKind kind = workspace_.memory.kind_of(name);
  return kind == FileKind::missing && !workspace_.memory.list(name).empty() ? FileKind::folder : kind;
}

std::vector<std::string> PageHost::list(const std::string& folder) {
  if (kind_of(folder) != FileKind::folder) return {};
  std::vector<std::string> names = workspace_.memory.list(plain_path(folder));
  names.insert(names.end(), {".", ".."});
  return std::move(names) | ranges::actions::sort | ranges::actions::unique;
}

// A write to memory can't be cut short, so no draft is needed.
void PageHost::replace_file(const std::string& path, std::string_view bytes) {
  const std::unique_ptr<engine::Stream> file = open(path, engine::OpenMode::writing());
  if (!file) throw engine::HostError(failure_);
  file->write(bytes);
}

std::optional<std::string> PageHost::environment(const std::string& name) {
  for (const std::string& entry : workspace_.environment) {
    if (entry.starts_with(name + '=')) return entry.substr(name.size() + 1);
  }
  return std::nullopt;
}

// Stop ends the whole worker, so nothing ever interrupts. But the machine asks often, even while it prints nothing.
bool PageHost::take_interrupt() {
  workspace_.console.send_if_due();
  return false;
}

// A worker can block only on shared memory, which a plain file server doesn't let a page have.
bool PageHost::sleep(double seconds) {
  workspace_.console.send();
  for (const double end = clock_milliseconds() + seconds * 1e3; clock_milliseconds() < end;) continue;
  return true;
}

std::unique_ptr<engine::SharedObject> PageHost::open_shared_object(const std::string& /*path*/) {
  throw engine::HostError("LOAD is not supported in a browser, which loads no native code");
}

std::unique_ptr<engine::Stream> PageHost::refuse(std::string reason) {
  failure_ = std::move(reason);
  return nullptr;
}

bool PageHost::has_folder_for(const std::string& name) {
  const std::size_t slash = name.rfind('/');
  return slash == std::string::npos || kind_of(name.substr(0, slash)) == FileKind::folder;
}

}  // namespace snobol::playground
