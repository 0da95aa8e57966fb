#include "tools/lsp/words.hpp"

namespace snobol::lsp {
namespace {

bool is_one_of(char character, std::string_view set) { return set.find(character) != std::string_view::npos; }

// Takes the character, and the blanks before it, off the end of the text.
bool take_last(std::string_view& text, std::string_view set) {
  if (text.empty() || !is_one_of(text.back(), set)) return false;
  text = trim_right(text.substr(0, text.size() - 1));
  return true;
}

}  // namespace

Span word_at(const Text& text, Place place) {
  const std::string_view line = text.line(place.line);
  std::size_t start = place.byte;
  std::size_t end = place.byte;
  while (start > 0 && is_word_character(line[start - 1])) --start;
  while (end < line.size() && is_word_character(line[end])) ++end;
  return {{place.line, start}, end - start};
}

bool is_in_prose(const Text& text, Place place) {
  const std::string_view line = text.line(place.line);
  if (!line.empty() && (is_one_of(line.front(), "*#|!") || trim_left(line).starts_with(';'))) return true;
  char quote = 0;
  for (std::size_t byte = 0; byte < place.byte; ++byte) {
    if (quote == 0 && line.substr(byte).starts_with(";*")) return true;
    if (line[byte] == quote) {
      quote = 0;
    } else if (quote == 0 && is_one_of(line[byte], "'\"")) {
      quote = line[byte];
    }
  }
  return quote != 0;
}

bool opens_goto(std::string_view before) {
  before = trim_right(before);
  if (!take_last(before, "(")) return false;
  if (take_last(before, "SsFf") && before.ends_with(')')) {
    const std::size_t first_goto = before.rfind('(');
    if (first_goto == std::string_view::npos) return false;
    before = trim_right(before.substr(0, first_goto));
    take_last(before, "SsFf");
  }
  // A slash with no blank before it divides.
  return before.ends_with(':') || before.ends_with(" /") || before.ends_with("\t/");
}

}  // namespace snobol::lsp
