#include "engine/public/memory_host.hpp"

#include "engine/io/memory_stream.hpp"

namespace snobol::engine {

void MemoryHost::put_file(const std::string& path, std::string bytes) {
  files_[path] = std::make_shared<std::string>(std::move(bytes));
}

std::map<std::string, std::string> MemoryHost::files() const {
  std::map<std::string, std::string> all;
  for (const auto& [path, bytes] : files_) all[path] = *bytes;
  return all;
}

std::unique_ptr<Stream> MemoryHost::open_standard(Standard which) {
  if (which == Standard::input) return std::make_unique<MemoryStream>(input_, false);
  return std::make_unique<MemoryStream>(which == Standard::output ? output_ : errors_, true);
}

std::unique_ptr<Stream> MemoryHost::open(const std::string& path, OpenMode mode) {
  if (path.empty() || (files_.contains(path) ? mode.exclusive : !mode.create)) return nullptr;
  Bytes& bytes = files_[path];
  if (!bytes) bytes = std::make_shared<std::string>();
  if (mode.truncate) bytes->clear();
  return std::make_unique<MemoryStream>(bytes, mode.append);
}

std::unique_ptr<Stream> MemoryHost::open_temporary() {
  return std::make_unique<MemoryStream>(std::make_shared<std::string>(), false);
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
