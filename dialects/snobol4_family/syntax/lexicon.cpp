#include "dialects/snobol4_family/syntax/lexicon.hpp"

#include <algorithm>

#include "common/text/characters.hpp"

namespace snobol::snobol4_family {

Lexicon::Lexicon(const SyntaxOptions& options) {
  add_names(options);
  add_operators(options);
  add(CharacterClass::closer, options.loose_gotos ? ",)>];:" : ",)>];");
  add(CharacterClass::field_break, ",)>];:");
}

void Lexicon::add(CharacterClass added, std::string_view characters) {
  for (const char character : characters) classes_[place(character)] |= static_cast<std::uint8_t>(added);
}

void Lexicon::add_names(const SyntaxOptions& options) {
  constexpr auto letter_classes = static_cast<std::uint8_t>(static_cast<unsigned>(CharacterClass::letter) |
                                                            static_cast<unsigned>(CharacterClass::name_part));
  for (const char first : {'A', 'a'}) std::fill_n(&classes_[place(first)], 'z' - 'a' + 1, letter_classes);
  if (options.eight_bit_letters) std::fill(classes_.begin() + character_count / 2, classes_.end(), letter_classes);
  add(CharacterClass::name_part, "0123456789._");
}

void Lexicon::add_operators(const SyntaxOptions& options) {
  for (const Operator& entry : unary_operators) {
    unary_[place(entry.symbol)] = entry;
    add(CharacterClass::unary, {&entry.symbol, 1});
  }
  for (const Operator& entry : binary_operators) {
    const bool scans = entry.symbol == '?' && options.spitbol_operators;
    binary_[place(entry.symbol)] = scans ? scan_operator : entry;
    if (entry.symbol != ' ') add(scans ? CharacterClass::scan : CharacterClass::binary, {&entry.symbol, 1});
  }
  if (options.at_sign_groups_right) binary_[place('@')].grouping = Grouping::right;
  const std::string_view equal_signs = options.pdp10_spellings ? "=_" : "=";
  for (const char sign : equal_signs) binary_[place(sign)] = assignment_operator;
  add(CharacterClass::assignment, equal_signs);
  add(CharacterClass::field_break, equal_signs);
  alias('!', options.pdp10_spellings ? '|' : '^');
  if (options.pdp10_spellings) alias('\\', '~');
}

void Lexicon::alias(char spelling, char original) {
  classes_[place(spelling)] = classes_[place(original)];
  unary_[place(spelling)] = unary_[place(original)];
  binary_[place(spelling)] = binary_[place(original)];
}

std::optional<Operator> Lexicon::find(std::string_view spelling, int operands) const {
  if (spelling == "**" && operands == 2) return binary('^');
  if (spelling.size() != 1 || operands == 0) return std::nullopt;
  const Operator found = operands == 1 ? unary(spelling.front()) : binary(spelling.front());
  return found.symbol != 0 ? std::optional(found) : std::nullopt;
}

bool Lexicon::is_name(std::string_view text) const {
  return !text.empty() && is(CharacterClass::letter, text.front()) &&
         std::all_of(text.begin(), text.end(), [this](char part) { return is(CharacterClass::name_part, part); });
}

}  // namespace snobol::snobol4_family
