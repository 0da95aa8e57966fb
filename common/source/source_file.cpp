#include "common/source/source_file.hpp"

#include <algorithm>

#include "common/text/encoding.hpp"

namespace snobol {
namespace {

// DOS padded a file's last block after the Ctrl-Z with more of them or with nulls.
std::string_view without_end_mark(std::string_view text) {
  using namespace std::string_view_literals;
  const std::size_t padding = text.find_last_not_of("\x1A\0\n"sv) + 1;
  return text.substr(0, text.find('\x1A', padding));
}

}  // namespace

SourceFile::SourceFile(std::string name, std::string_view bytes, std::uint32_t first_line)
    : name_(std::move(name)), first_line_(first_line) {
  const std::string normal = normalize_text(bytes);
  std::string_view rest = without_end_mark(normal);
  has_interpreter_line_ = rest.starts_with("#!");
  text_.reserve(rest.size() + 1);
  while (!rest.empty()) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    while (line.starts_with('\f')) line.remove_prefix(1);
    while (line.ends_with('\f')) line.remove_suffix(1);
    if (line_starts_.empty() && has_interpreter_line_) line = {};
    line_starts_.push_back(text_.size());
    text_.append(line) += '\n';
  }
  line_starts_.push_back(text_.size());
}

std::string_view SourceFile::line(std::uint32_t number) const {
  if (number < first_line_ || number > last_line()) return {};
  const std::size_t index = number - first_line_;
  return std::string_view(text_).substr(line_starts_[index], line_starts_[index + 1] - line_starts_[index] - 1);
}

std::string_view SourceFile::from_line(std::uint32_t number) const {
  if (number < first_line_ || number > last_line()) return {};
  return std::string_view(text_).substr(line_starts_[number - first_line_]);
}

bool has_room_for(const SourceFiles& files, std::size_t more_bytes) {
  for (const auto& file : files) more_bytes += file->from_line(file->first_line()).size();
  return more_bytes <= largest_source;
}

}  // namespace snobol
