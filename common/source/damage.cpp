#include "common/source/damage.hpp"

#include <array>

namespace snobol {
namespace {

struct Lookalike {
  std::string_view utf8;
  char windows;
  std::string_view hint;
};

constexpr std::string_view curly_quote = "this is a curly quote, as pasted from a PDF: type a straight quote";
constexpr std::string_view slashed_letter = "this is a slashed \xC3\x98, as old printers showed the letter O: type O";
constexpr std::string_view long_dash = "this is a typographic dash, as pasted from a PDF: type a minus sign";

constexpr std::array<Lookalike, 10> lookalikes = {{
    {"\xE2\x80\x98", '\x91', curly_quote},
    {"\xE2\x80\x99", '\x92', curly_quote},
    {"\xE2\x80\x9C", '\x93', curly_quote},
    {"\xE2\x80\x9D", '\x94', curly_quote},
    {"\xC2\xA0", '\xA0', "this is a no-break space, as pasted from a PDF: type an ordinary blank"},
    {"\xC3\x98", '\xD8', slashed_letter},
    {"\xC3\xB8", '\xF8', slashed_letter},
    {"\xE2\x80\x93", '\x96', long_dash},
    {"\xE2\x88\x92", '\x97', long_dash},
    {"\x1B", '\x1B', "this is an escape character, as a terminal's colour codes have: remove the code"},
}};

// The bytes of the UTF-8 character that starts the text, or 1 if it doesn't start with one.
std::size_t character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0xC2 || lead > 0xF4) return 1;
  const std::size_t size = 2U + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  for (std::size_t index = 1; index < size; ++index) {
    if (index >= text.size() || (static_cast<unsigned char>(text[index]) & 0xC0) != 0x80) return 1;
  }
  return size;
}

}  // namespace

std::optional<Damage> find_damage(std::string_view line, std::string_view quotes) {
  for (std::size_t offset = 0; offset < line.size();) {
    const std::size_t close = quotes.find(line[offset]) == std::string_view::npos ? std::string_view::npos
                                                                                  : line.find(line[offset], offset + 1);
    if (close != std::string_view::npos) {
      offset = close + 1;
      continue;
    }
    const std::string_view character = line.substr(offset, character_size(line.substr(offset)));
    for (const Lookalike& lookalike : lookalikes) {
      if (character == lookalike.utf8 || character == std::string_view(&lookalike.windows, 1)) {
        return Damage{offset, std::string(lookalike.hint)};
      }
    }
    offset += character.size();
  }
  return std::nullopt;
}

}  // namespace snobol
