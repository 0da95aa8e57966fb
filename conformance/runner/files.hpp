// Whole files, and the temporary folders that programs run in.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace snobol::conformance {

// Nothing if it isn't a regular file that can be read.
std::optional<std::string> read_file(const std::filesystem::path& path);

// Throws std::runtime_error unless every byte was written.
void write_file(const std::filesystem::path& path, std::string_view bytes);

// A new, empty, private folder under $TMPDIR, removed with all it holds when this object goes.
// Every member throws std::runtime_error if the file system refuses.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

  // Copies are writable and links are followed, so that a program can't change an original through them.
  void copy_file(const std::filesystem::path& file) const;
  void copy_contents(const std::filesystem::path& folder, const std::filesystem::path& subfolder = {}) const;

 private:
  std::filesystem::path path_;
};

}  // namespace snobol::conformance
