#include "common/text/encoding.hpp"

#include <utility>

namespace snobol {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(char32_t code, std::string& text) {
  const auto trailing = [&](int shift) { text += static_cast<char>(0x80 | ((code >> shift) & 0x3F)); };
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  if (code < 0x800) {
    text += static_cast<char>(0xC0 | (code >> 6));
  } else if (code < 0x10000) {
    text += static_cast<char>(0xE0 | (code >> 12));
    trailing(6);
  } else {
    text += static_cast<char>(0xF0 | (code >> 18));
    trailing(12);
    trailing(6);
  }
  trailing(0);
}

std::string with_line_feeds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t end = text.find('\r'); end != std::string_view::npos; end = text.find('\r')) {
    result.append(text.substr(0, end)) += '\n';
    text.remove_prefix(end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  return result.append(text);
}

}  // namespace

ByteOrderMark find_byte_order_mark(std::string_view start) {
  if (start.starts_with(utf8_mark)) return {Encoding::bytes, utf8_mark.size()};
  if (start.starts_with("\xFF\xFE")) return {Encoding::utf16_little, 2};
  if (start.starts_with("\xFE\xFF")) return {Encoding::utf16_big, 2};
  return {};
}

bool may_become_byte_order_mark(std::string_view start) {
  return (start.size() < utf8_mark.size() && utf8_mark.starts_with(start)) || start == "\xFF" || start == "\xFE";
}

std::string Utf16Decoder::decode(std::string_view block) {
  std::string text;
  for (const char character : block) {
    const int byte = static_cast<unsigned char>(character);
    if (first_byte_ < 0) {
      first_byte_ = byte;
      continue;
    }
    const int first = std::exchange(first_byte_, -1);
    add_unit(static_cast<char32_t>(big_endian_ ? (first << 8) | byte : (byte << 8) | first), text);
  }
  return text;
}

std::string Utf16Decoder::finish() {
  std::string text;
  if (std::exchange(high_surrogate_, 0) != 0) append_utf8(replacement_character, text);
  if (std::exchange(first_byte_, -1) >= 0) {
    append_utf8(replacement_character, text);
    ended_in_half_unit_ = true;
  }
  return text;
}

// A character of four bytes in UTF-8 was a pair of units, and any other was one.
std::optional<std::size_t> Utf16Decoder::source_size(std::string_view tail) const {
  const auto is_trailing = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; };
  if (!tail.empty() && is_trailing(tail.front())) return std::nullopt;
  std::size_t size = (first_byte_ >= 0 ? 1 : 0) + (high_surrogate_ != 0 ? 2 : 0);
  for (const char byte : tail) {
    if (!is_trailing(byte)) size += static_cast<unsigned char>(byte) >= 0xF0 ? 4 : 2;
  }
  return ended_in_half_unit_ && !tail.empty() ? size - 1 : size;
}

void Utf16Decoder::add_unit(char32_t unit, std::string& text) {
  const bool low = unit >= 0xDC00 && unit <= 0xDFFF;
  if (const char32_t high = std::exchange(high_surrogate_, 0); high != 0) {
    append_utf8(low ? 0x10000 + ((high - 0xD800) << 10) + (unit - 0xDC00) : replacement_character, text);
    if (low) return;
  }
  if (unit >= 0xD800 && unit <= 0xDBFF) {
    high_surrogate_ = unit;
  } else {
    append_utf8(low ? replacement_character : unit, text);
  }
}

std::string normalize_text(std::string_view bytes) {
  const ByteOrderMark mark = find_byte_order_mark(bytes);
  bytes.remove_prefix(mark.size);
  if (mark.encoding == Encoding::bytes) return with_line_feeds(bytes);
  Utf16Decoder decoder(mark.encoding);
  std::string text = decoder.decode(bytes);
  return with_line_feeds(text += decoder.finish());
}

}  // namespace snobol
