#include "engine/public/memory_host.hpp"

#include "engine/io/memory_stream.hpp"

namespace snobol::engine {

// The name takes space too, or empty files could be made without end. It all comes back when the file's last user goes.
MemoryHost::Bytes MemoryHost::make_file(std::size_t name_size, std::string bytes) {
  constexpr std::int64_t bookkeeping = 256;
  const std::int64_t entry = bookkeeping + static_cast<std::int64_t>(name_size);
  *used_ += entry + std::ssize(bytes);
  return {std::make_unique<std::string>(std::move(bytes)).release(), [used = used_, entry](std::string* file) {
            const std::unique_ptr<std::string> owned(file);
            *used -= entry + std::ssize(*owned);
          }};
}

void MemoryHost::put_file(const std::string& path, std::string bytes) {
  files_[path] = make_file(path.size(), std::move(bytes));
}

std::map<std::string, std::string> MemoryHost::files() const {
  std::map<std::string, std::string> all;
  for (const auto& [path, bytes] : files_) all[path] = *bytes;
  return all;
}

std::unique_ptr<Stream> MemoryHost::open_standard(Standard which) {
  if (which == Standard::input) return std::make_unique<MemoryStream>(input_, false);
  return std::make_unique<MemoryStream>(which == Standard::output ? output_ : errors_, true, used_);
}

std::unique_ptr<Stream> MemoryHost::open(const std::string& path, OpenMode mode) {
  if (path.empty() || (files_.contains(path) ? mode.exclusive : !mode.create)) return nullptr;
  if (!files_.contains(path)) {
    if (*used_ >= memory_space) return nullptr;
    put_file(path, {});
  }
  auto stream = std::make_unique<MemoryStream>(files_[path], mode.append, used_);
  if (mode.truncate) stream->truncate();
  return stream;
}

std::unique_ptr<Stream> MemoryHost::open_temporary() {
  return std::make_unique<MemoryStream>(make_file(0), false, used_);
}

bool MemoryHost::rename(const std::string& from, const std::string& to) {
  const auto file = files_.extract(from);
  if (file) files_[to] = file.mapped();
  return !file.empty();
}

FileKind MemoryHost::kind_of(const std::string& path) {
  if (path == ".") return FileKind::folder;
  return files_.contains(path) ? FileKind::file : FileKind::missing;
}

std::vector<std::string> MemoryHost::list(const std::string& folder) {
  const std::string prefix = folder == "." ? "" : folder + '/';
  std::vector<std::string> names;
  for (const auto& [path, bytes] : files_) {
    if (path.starts_with(prefix))
      names.push_back(path.substr(prefix.size(), path.find('/', prefix.size()) - prefix.size()));
  }
  return names;
}

}  // namespace snobol::engine
