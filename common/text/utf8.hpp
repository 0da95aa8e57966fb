// Text as UTF-8. A character is a well-formed sequence, or else any single byte, so every string is a row of
// characters and nothing is ever lost.
#pragma once

#include <string>
#include <string_view>

namespace snobol::utf8 {

constexpr char32_t largest_code = 0x10FFFF;

// A byte that isn't part of a sequence has this plus its value as its code. No sequence has such a code.
constexpr char32_t stray_bytes = 0xDC00;

constexpr bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }
constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

// How many bytes a sequence has if it starts with this one; 1 if none does.
constexpr std::size_t promised_width(char lead) {
  const auto byte = static_cast<unsigned char>(lead);
  return byte < 0xC2 || byte > 0xF4 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

// The second byte rules out long forms of small codes, surrogates, and codes that are too large.
constexpr bool may_follow(char lead, char second) {
  const auto first = static_cast<unsigned char>(lead);
  const auto byte = static_cast<unsigned char>(second);
  const unsigned least = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
  const unsigned most = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
  return byte >= least && byte <= most;
}

// The bytes of the character that starts at `offset`, which is inside the text.
constexpr std::size_t width_at(std::string_view text, std::size_t offset) {
  const std::size_t width = promised_width(text[offset]);
  if (width == 1 || width > text.size() - offset || !may_follow(text[offset], text[offset + 1])) return 1;
  return (width < 3 || is_continuation(text[offset + 2])) && (width < 4 || is_continuation(text[offset + 3])) ? width
                                                                                                              : 1;
}

// Where the character that holds the byte at `offset` starts. The end of the text is its own start.
constexpr std::size_t start_of(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return offset;
  std::size_t start = offset;
  while (start != 0 && offset - start < 3 && is_continuation(text[start])) --start;
  return start + width_at(text, start) > offset ? start : offset;
}

constexpr bool is_boundary(std::string_view text, std::size_t offset) { return start_of(text, offset) == offset; }

// The first boundary from `offset` on.
constexpr std::size_t round_up(std::string_view text, std::size_t offset) {
  const std::size_t start = start_of(text, offset);
  return start == offset ? offset : start + width_at(text, start);
}

// Takes the first character off text that isn't empty, and gives its code.
constexpr char32_t take(std::string_view& text) {
  const std::size_t width = width_at(text, 0);
  char32_t code = static_cast<unsigned char>(text.front());
  if (width > 1) code &= 0x7FU >> width;
  for (std::size_t next = 1; next < width; ++next)
    code = (code << 6U) | (static_cast<unsigned char>(text[next]) & 0x3FU);
  text.remove_prefix(width);
  return width == 1 && code >= 0x80 ? stray_bytes + code : code;
}

void append(std::string& text, char32_t code);

std::size_t count(std::string_view text);

// Its first characters; all of it if there are no more than that.
std::string_view first(std::string_view text, std::size_t characters);

}  // namespace snobol::utf8
