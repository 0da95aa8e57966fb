// The rules for what is written as in another language or dialect, or misread from a listing.
#include <array>

#include "common/text/format.hpp"
#include "common/text/nearest.hpp"
#include "tools/check/habits.hpp"
#include "tools/check/syntax_rules.hpp"
#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

using core::Operation;

constexpr auto relation_signs = std::to_array<NamedOperation>({
    {"==", Operation::equal},
    {"!=", Operation::not_equal},
    {"<>", Operation::not_equal},
    {"~=", Operation::not_equal},
    {"<=", Operation::less_or_equal},
    {">=", Operation::greater_or_equal},
    {"<", Operation::less},
    {">", Operation::greater},
});

bool is_operand_part(char character) { return is_name_part(character) || is_one_of(character, "'\""); }

// The name, number or literal next to a place; or the stand-in, if something more complex is there.
std::string_view operand_before(const RefusedLine& line, std::size_t place, std::string_view stand_in) {
  const std::size_t end = trim_right(std::string_view(line.code).substr(0, place)).size();
  std::size_t start = end;
  while (start > line.start && is_operand_part(line.code[start - 1])) --start;
  return start == end ? stand_in : line.text.substr(start, end - start);
}

std::string_view operand_after(const RefusedLine& line, std::size_t place, std::string_view stand_in) {
  const std::size_t start = line.code.size() - trim_left(std::string_view(line.code).substr(place)).size();
  std::size_t end = start;
  while (end < line.code.size() && is_operand_part(line.code[end])) ++end;
  return start == end || line.text.substr(end).starts_with('(') ? stand_in : line.text.substr(start, end - start);
}

std::size_t count_of(const RefusedLine& line, char character) {
  return static_cast<std::size_t>(std::count(line.code.begin(), line.code.end(), character));
}

// Where the sign compares two things, and is no bracket of a subscript.
std::size_t find_relation(const RefusedLine& line, std::string_view sign) {
  if (sign.size() == 2 || !line.language.style().has_subscripts) return line.code.find(sign, line.start);
  const std::size_t spaced = line.code.find(snobol::format(" {} ", sign), line.start);
  if (spaced != std::string::npos) return spaced + 1;
  return count_of(line, sign == "<" ? '>' : '<') == 0 ? line.code.find(sign, line.start) : std::string::npos;
}

// The name or number in which the error lies.
std::string_view word_at_error(const RefusedLine& line) {
  std::size_t start = line.place;
  while (start > line.start && is_alphanumeric(line.code[start - 1])) --start;
  return leading_name(std::string_view(line.code).substr(start));
}

}  // namespace

std::string explain_statement_word(const RefusedLine& line) {
  const std::string hint = habit_of_statement(line.language, line.body());
  const bool is_unindented = line.start != 0 && is_among(leading_word(line.text), {"IF", "WHILE", "FOR", "DEF"});
  return hint.empty() && is_unindented ? habit_of_statement(line.language, line.text) : hint;
}

std::string explain_assignment(const RefusedLine& line) {
  if (line.code.find(":=", line.start) != std::string::npos) return "an assignment has a plain equal sign: X = Y";
  for (const std::string_view sign : {"+=", "-=", "*=", "++", "--"}) {
    const std::size_t place = line.code.find(sign, line.start);
    if (place == std::string::npos) continue;
    const std::string_view variable = operand_before(line, place, "X");
    const std::string_view amount = sign.back() == '=' ? operand_after(line, place + 2, "Y") : "1";
    return snobol::format("there is no {0}; write {1} = {1} {2} {3}", sign, variable, sign.front(),
                          is_numeral(amount) ? line.language.number(amount) : std::string(amount));
  }
  return {};
}

std::string explain_subscript(const RefusedLine& line) {
  if (!line.language.style().has_subscripts) return {};
  for (const std::string_view opening : {" <", " ["}) {
    const std::size_t place = line.code.find(opening, line.start);
    if (place == std::string::npos) continue;
    const std::string mended =
        snobol::format("{}{}", trim_right(line.text.substr(0, place)), line.text.substr(place + 1));
    if (line.language.accepts(mended)) return snobol::format("a subscript has no blank before it: {}", trim(mended));
  }
  const bool is_list = line.code.find("= [", line.start) != std::string::npos;
  return is_list ? "an array is made by A = ARRAY(10), and filled by A<1> = VALUE" : "";
}

std::string explain_comparison(const RefusedLine& line) {
  for (const auto& [sign, relation] : relation_signs) {
    const std::size_t place = find_relation(line, sign);
    if (place == std::string::npos) continue;
    if (line.language.accepts(snobol::format(" A {} B", sign))) return {};
    return how_to_compare(line.language, relation, operand_before(line, place, "A"),
                          operand_after(line, place + sign.size(), "B"));
  }
  return {};
}

std::string explain_filler(const RefusedLine& line) {
  if (line.language.style().has_fillers || !line.language.words().with_values.contains("ARB")) return {};
  for (std::size_t place = line.start; (place = line.code.find(" *", place)) != std::string::npos; ++place) {
    const std::string_view word = leading_word(std::string_view(line.code).substr(place + 1));
    if (word.size() < 3 || !word.ends_with('*')) continue;
    const std::string_view filler = line.text.substr(place + 1, word.size());
    const bool is_balanced = word[1] == '(';
    const std::string_view name = leading_name(filler.substr(is_balanced ? 2 : 1));
    const std::string_view shape = word.find('/') != std::string_view::npos ? "LEN(N)" : "ARB";
    return snobol::format("{} is how the older SNOBOLs take part of a match; here that is {} . {}", filler,
                          is_balanced ? "BAL" : shape, name.empty() ? "NAME" : name);
  }
  return {};
}

std::string explain_quotes(const RefusedLine& line) {
  const Language& language = line.language;
  const bool is_unclosed = (count_of(line, '\'') + count_of(line, '"')) % 2 == 1;
  const bool is_doubled = line.code.find("_''_") != std::string::npos || line.code.find("_\"\"_") != std::string::npos;
  bool has_apostrophe =
      line.text.find("\\'") != std::string_view::npos || line.text.find("\\\"") != std::string_view::npos;
  for (std::size_t place = 1; is_unclosed && place + 1 < line.code.size(); ++place) {
    has_apostrophe |= line.code[place] == '\'' && line.code[place - 1] == '_' && is_letter(line.code[place + 1]);
  }
  if (!is_doubled && !has_apostrophe) {
    return is_unclosed && language.style().has_both_quotes
               ? "a literal must end on its line, with the mark that opened it"
               : "";
  }
  if (language.style().has_both_quotes) {
    return "a literal can't hold its own quote mark, and has no escapes; put it between the other kind: \"it's\"";
  }
  if (!language.words().with_values.contains("QUOTE")) return {};
  return snobol::format("a literal can't hold its own quote mark; the variable QUOTE has it: {} QUOTE {}",
                        language.literal("it"), language.literal("s"));
}

std::string explain_lookalike_digit(const RefusedLine& line) {
  const std::string_view word = word_at_error(line);
  if (word.empty() || !is_digit(word.front()) || std::none_of(word.begin(), word.end(), is_letter)) return {};
  if (word.find_first_not_of("0123456789OoIl") == std::string_view::npos) {
    return snobol::format("{} has a letter among its digits; in a listing, O and 0 look alike, as do I and 1", word);
  }
  NearestName nearest(word);
  nearest.among(line.language.words().inputs).among(line.language.words().outputs);
  for (const auto& [name, function] : line.language.words().functions) nearest.consider(name);
  return snobol::format("a name can't start with a digit; {}", nearest.name().empty()
                                                                   ? "in a listing, O and 0 look alike, as do I and 1"
                                                                   : nearest.question());
}

std::string explain_punctuation(const RefusedLine& line) {
  const auto has = [&](std::string_view text) { return line.code.find(text, line.start) != std::string::npos; };
  const std::string_view rest = line.text.substr(line.place);
  if (!line.language.style().has_numerals && rest.starts_with('-') && is_numeral(leading_name(rest.substr(1)))) {
    return "a number is written in quotes, with its sign: " +
           line.language.literal('-' + std::string(leading_name(rest.substr(1))));
  }
  if (rest.starts_with("| ") && !line.language.accepts(" X A | B")) {
    return line.language.accepts(" X A!B") ? "alternatives are written A!B"
                                           : "this dialect has no alternatives; try each in a statement of its own";
  }
  if (has("&&")) return "there is no &&; tests that stand side by side must all succeed";
  if (has("||")) return "there is no ||; strings are joined by a blank, and a test that fails can go on to another";
  if (has("{}") && has("=")) return "there are no braces; TABLE() makes a table, where the dialect has them";
  if (has("{") || has("}") || line.text.starts_with('}'))
    return "there are no blocks in braces; labels and gotos group statements";
  if (rest.starts_with(',') && count_of(line, '(') == count_of(line, ')'))
    return "values are joined by a blank, with no comma";
  if (rest.starts_with(')') && count_of(line, ')') > count_of(line, '(')) return "this ) closes no bracket";
  const bool has_no_functions = line.language.policies().calls.functions.empty() && !line.language.accepts(" X = F(Y)");
  return rest.starts_with('(') && has_no_functions ? "this dialect has no functions, and no brackets in expressions"
                                                   : "";
}

}  // namespace snobol::check
