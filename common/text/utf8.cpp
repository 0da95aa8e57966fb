#include "common/text/utf8.hpp"

namespace snobol::utf8 {

void append(std::string& text, char32_t code) {
  if (code < 0x80 || is_surrogate(code)) return text.push_back(static_cast<char>(code & 0xFFU));
  const unsigned more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> more) | (code >> (6 * more))));
  for (unsigned left = more; left-- > 0;) text.push_back(static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU)));
}

std::size_t count(std::string_view text) {
  std::size_t characters = 0;
  for (std::size_t offset = 0; offset < text.size(); offset += width_at(text, offset)) ++characters;
  return characters;
}

std::string_view first(std::string_view text, std::size_t characters) {
  if (text.size() <= characters) return text;
  std::size_t offset = 0;
  for (; characters != 0 && offset < text.size(); --characters) offset += width_at(text, offset);
  return text.substr(0, offset);
}

}  // namespace snobol::utf8
