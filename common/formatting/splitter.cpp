#include "common/formatting/splitter.hpp"

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"

namespace snobol::formatting {
namespace {

constexpr std::size_t line_number_size = 6;  // Five digits and a tab.

// Takes (L), S(L) or F(L), and the blanks after it, off the front of the text. False if there is none.
bool take_target(std::string_view& text, const Literals& literals) {
  if (!text.empty() && (to_upper(text.front()) == 'S' || to_upper(text.front()) == 'F')) {
    text = trim_left(text.substr(1));
  }
  if (!text.starts_with('(')) return false;
  std::size_t depth = 0;
  for (std::size_t offset = 0; offset < text.size(); offset = literals.step(text, offset)) {
    if (text[offset] == '(') ++depth;
    if (text[offset] == ')' && --depth == 0) {
      text = trim_left(text.substr(offset + 1));
      return true;
    }
  }
  return false;
}

bool is_only_targets(std::string_view text, const Literals& literals) {
  return take_target(text, literals) && (text.empty() || (take_target(text, literals) && text.empty()));
}

}  // namespace

std::size_t Literals::step(std::string_view text, std::size_t offset) const {
  if (quotes.find(text[offset]) == std::string_view::npos) return offset + 1;
  if (!lone_quote.empty() && text.substr(offset).starts_with(lone_quote)) return offset + lone_quote.size();
  const std::size_t close = text.find(text[offset], offset + 1);
  return close == std::string_view::npos ? text.size() : close + 1;
}

std::size_t Literals::find(std::string_view text, char wanted, std::size_t offset) const {
  while (offset < text.size() && text[offset] != wanted) offset = step(text, offset);
  return offset;
}

Numbering::Numbering(const std::shared_ptr<const SourceFile>& source, bool (*is_end_card)(std::string_view))
    : source_(*source),
      has_line_numbers_(has_line_numbers(*source)),
      has_card_numbers_(is_numbered_deck(*without_line_numbers(source), is_end_card)) {}

Fields Numbering::fields_of(std::uint32_t line) const {
  Fields fields{.line = line, .text = source_.line(line)};
  if (has_line_numbers_) fields.text.remove_prefix(std::min(fields.text.size(), line_number_size));
  if (has_card_numbers_ && has_card_number(fields.text)) take_card_number(fields);
  return fields;
}

void take_card_number(Fields& fields) {
  fields.card_number = fields.text.substr(statement_columns);
  fields.text = trim_right(fields.text.substr(0, statement_columns));
}

void split_at_slash(Fields& fields, std::string_view text, const Literals& literals, GotoSlash rule) {
  text = trim(text);
  std::size_t slash = literals.find(text, '/');
  for (; slash < text.size(); slash = literals.find(text, '/', slash + 1)) {
    const bool divides = rule.needs_blank_before && slash > 0 && !is_blank(text[slash - 1]);
    const std::string_view rest = text.substr(slash + 1);
    if (!divides && is_only_targets(rule.allows_blank_after ? trim_left(rest) : rest, literals)) break;
  }
  fields.body = trim_right(text.substr(0, slash));
  fields.go_to = text.substr(slash);
}

}  // namespace snobol::formatting
