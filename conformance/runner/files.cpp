#include "conformance/runner/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;

void copy_writable(const fs::path& from, const fs::path& to) {
  fs::copy_file(from, to, fs::copy_options::overwrite_existing);
  fs::permissions(to, fs::perms::owner_write, fs::perm_options::add);
}

}  // namespace

std::optional<std::string> read_file(const fs::path& path) {
  std::error_code ignored;
  std::FILE* file = fs::is_regular_file(path, ignored) ? std::fopen(path.c_str(), "rbe") : nullptr;
  if (file == nullptr) return std::nullopt;
  std::string bytes;
  std::array<char, 16384> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) bytes.append(block.data(), count);
  const bool failed = std::ferror(file) != 0;
  std::fclose(file);
  if (failed) return std::nullopt;
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  if (std::FILE* file = std::fopen(path.c_str(), "wbe")) {
    const bool whole = bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (std::fclose(file) == 0 && whole) return;
  }
  throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

ScratchFolder::ScratchFolder() {
  std::string name = fs::absolute(fs::temp_directory_path() / "snobol-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void ScratchFolder::copy_file(const fs::path& file) const { copy_writable(file, path_ / file.filename()); }

void ScratchFolder::copy_contents(const fs::path& folder, const fs::path& subfolder) const {
  fs::create_directories(path_ / subfolder);
  for (const auto& entry : fs::recursive_directory_iterator(folder, fs::directory_options::follow_directory_symlink)) {
    const fs::path copy = path_ / subfolder / entry.path().lexically_relative(folder);
    if (entry.is_directory()) {
      fs::create_directories(copy);
    } else {
      copy_writable(entry.path(), copy);
    }
  }
}

}  // namespace snobol::conformance
