#include "common/formatting/internal/saved_text.hpp"

#include <bit>

namespace snobol::formatting {
namespace {

// The text is valid UTF-8.
char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const int ones = std::countl_one(lead);
  const auto size = static_cast<std::size_t>(std::max(ones, 1));
  char32_t code = lead & (0x7FU >> ones);
  for (const char byte : text.substr(1, size - 1)) code = (code << 6) | (static_cast<unsigned char>(byte) & 0x3FU);
  text.remove_prefix(size);
  return code;
}

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  const auto add_unit = [&](char32_t unit) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  };
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code < 0x10000) {
      add_unit(code);
    } else {
      add_unit(0xD800 + ((code - 0x10000) >> 10));
      add_unit(0xDC00 + (code & 0x3FF));
    }
  }
  return bytes;
}

std::size_t start_of_next_line(std::string_view text, std::size_t offset) {
  while (text[offset] != '\r' && text[offset] != '\n') ++offset;
  return offset + (text.substr(offset).starts_with("\r\n") ? 2 : 1);
}

}  // namespace

SavedText::SavedText(std::string_view bytes)
    : encoding_(find_byte_order_mark(bytes).encoding),
      mark_(bytes.substr(0, find_byte_order_mark(bytes).size)),
      text_(bytes.substr(mark_.size())) {
  if (encoding_ == Encoding::bytes) return;
  Utf16Decoder decoder(encoding_);
  text_ = decoder.decode(text_);
  text_ += decoder.finish();
}

std::string SavedText::with_lines(const SourceFile& source, const std::vector<NewLine>& lines) const {
  std::string result;
  std::size_t copied = 0;
  std::size_t start = 0;
  std::uint32_t number = source.first_line();
  for (const NewLine& line : lines) {
    for (; number < line.number; ++number) start = start_of_next_line(text_, start);
    start = text_.find_first_not_of('\f', start);
    result.append(text_, copied, start - copied).append(line.text);
    copied = start + source.line(number).size();
  }
  return result.append(text_, copied);
}

std::string SavedText::encoded(std::string_view text) const {
  return mark_ + (encoding_ == Encoding::bytes ? std::string(text) : as_utf16(text, encoding_ == Encoding::utf16_big));
}

}  // namespace snobol::formatting
