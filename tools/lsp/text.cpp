#include "tools/lsp/text.hpp"

#include <algorithm>

namespace snobol::lsp {
namespace {

constexpr std::size_t bytes_of_surrogate_pair = 4;

// A byte that starts no whole UTF-8 character stands for itself, as it may in an included file.
std::size_t size_of_first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1;
  const auto continues = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; };
  return size <= text.size() && std::all_of(text.begin() + 1, text.begin() + size, continues) ? size : 1;
}

}  // namespace

Text::Text(std::string bytes) : bytes_(std::move(bytes)), line_starts_{0} {
  for (std::size_t offset = 0; offset < bytes_.size(); ++offset) {
    const bool ends_line = bytes_[offset] == '\n' || (bytes_[offset] == '\r' && bytes_[offset + 1] != '\n');
    if (ends_line) line_starts_.push_back(offset + 1);
  }
}

std::string_view Text::line(std::size_t number) const {
  if (number >= line_count()) return {};
  const std::size_t end = number + 1 < line_count() ? line_starts_[number + 1] : bytes_.size();
  std::string_view text = std::string_view(bytes_).substr(line_starts_[number], end - line_starts_[number]);
  if (text.ends_with('\n')) text.remove_suffix(1);
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text;
}

Place Text::place_of(std::size_t line_number, std::size_t units) const {
  if (line_number >= line_count()) return {line_count() - 1, line(line_count() - 1).size()};
  const std::string_view text = line(line_number);
  std::size_t byte = 0;
  for (std::size_t passed = 0; byte < text.size();) {
    const std::size_t size = size_of_first_character(text.substr(byte));
    passed += size == bytes_of_surrogate_pair ? 2 : 1;
    if (passed > units) break;
    byte += size;
  }
  return {line_number, byte};
}

std::size_t Text::units_before(Place place) const {
  const std::string_view text = line(place.line);
  std::size_t units = 0;
  for (std::size_t byte = 0; byte < std::min(place.byte, text.size());) {
    const std::size_t size = size_of_first_character(text.substr(byte));
    units += size == bytes_of_surrogate_pair ? 2 : 1;
    byte += size;
  }
  return units;
}

void Text::replace(Place start, Place end, std::string_view replacement) {
  const std::size_t first = line_starts_.at(start.line) + start.byte;
  const std::size_t last = line_starts_.at(end.line) + end.byte;
  *this = Text(std::move(bytes_.replace(first, last - first, replacement)));
}

}  // namespace snobol::lsp
