#include "common/internal/printable.hpp"

#include <algorithm>
#include <cstdint>

#include "common/text/format.hpp"

namespace snobol {
namespace {

// The size of the printable character that starts the text, or 0.
std::size_t printable_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return (lead >= ' ' && lead != 0x7F) || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t size = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC0 || lead > 0xF4 || text.size() < size) return 0;
  std::uint32_t code = lead & (0x7FU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    code = code << 6 | static_cast<std::uint32_t>(next & 0x3F);
  }
  if (size == 2) return code >= 0xA0 ? size : 0;
  if (size == 3) return code >= 0x800 && (code < 0xD800 || code > 0xDFFF) && code < 0xFFFE ? size : 0;
  return code >= 0x10000 && code <= 0x10FFFF ? size : 0;
}

}  // namespace

std::string printable(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t size = printable_size(bytes);
    if (size == 0) text += snobol::format("\\x{:02X}", static_cast<unsigned>(static_cast<unsigned char>(bytes[0])));
    text += bytes.substr(0, size);
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return text;
}

}  // namespace snobol
