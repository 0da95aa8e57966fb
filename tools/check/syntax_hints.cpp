#include "tools/check/syntax_hints.hpp"

#include <array>

#include "common/source/damage.hpp"
#include "common/text/format.hpp"
#include "tools/check/syntax_rules.hpp"
#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

// A file that is no program has an error on every line, and each rule parses the line again.
constexpr std::size_t most_errors_explained = 200;
constexpr std::size_t longest_line_explained = 500;

// These come before the front end's guess that the line has lost its leading blank.
constexpr std::array first_rules = {explain_comment, explain_continuation, explain_semicolon};

constexpr std::array other_rules = {explain_statement_word, explain_trailing_comment, explain_assignment,
                                    explain_goto,           explain_subscript,        explain_comparison,
                                    explain_filler,         explain_quotes,           explain_lookalike_digit,
                                    explain_missing_blanks, explain_punctuation};

template <typename Rules>
std::string first_hint(const Rules& rules, const RefusedLine& line) {
  for (const auto rule : rules) {
    if (std::string hint = rule(line); !hint.empty()) return hint;
  }
  return {};
}

std::size_t start_of_body(std::string_view text, const Style& style) {
  std::size_t label = leading_word(text).size();
  if (style.ends_label_with_colon) {
    const std::string_view words = trim_left(text);
    const std::size_t name = leading_name(words).size();
    label = name != 0 && words.substr(name).starts_with(':') ? text.size() - words.size() + name + 1 : 0;
  }
  return text.size() - trim_left(text.substr(label)).size();
}

// A repeated label, a missing end or a line of assembly code is not for the rules.
bool is_fault_of_line(const Diagnostic& error, std::string_view text, const Language& language) {
  const Diagnostics alone = language.parse(text).diagnostics;
  return std::any_of(alone.begin(), alone.end(), [&](const Diagnostic& one) { return one.message == error.message; });
}

// For the error that the program has no last line, when it has one that is almost right.
std::string explain_missing_end(const SourceFile& source, const Language& language) {
  const std::string_view end_word = language.dialect().shell().end_word;
  for (std::uint32_t number = source.last_line(); number >= std::max(source.first_line(), 1U); --number) {
    std::string_view words = trim(source.line(number));
    const bool is_numbered = is_numeral(leading_word(words));
    if (is_numbered) words = trim_left(words.substr(leading_word(words).size()));
    if (!is_among(words, {"END", ".END", "END.", "END;", "END:"})) continue;
    if (is_numbered) {
      return snobol::format(
          "line {} has a number before {}; a listing's statement numbers are not part of the program, "
          "so take them all off",
          number, words);
    }
    return snobol::format("the {} on line {} must be just {}, starting in column 1", words, number, end_word);
  }
  return {};
}

bool is_about_missing_end(const Diagnostic& error, const SourceFiles& files, const Language& language) {
  if (error.position.file != 0 || error.position.line != files.front()->last_line()) return false;
  const Diagnostics of_nothing =
      language.dialect().parse(std::make_shared<const SourceFile>("-", "\n"), {language.policies()}).diagnostics;
  return !of_nothing.empty() && of_nothing.front().message == error.message;
}

std::string hint_for(const Diagnostic& error, const SourceFiles& files, const Language& language) {
  if (is_about_missing_end(error, files, language)) return explain_missing_end(*files.front(), language);
  const std::string_view text = trim_right(line_at(files, error.position));
  if (text.empty() || text.size() > longest_line_explained || !is_fault_of_line(error, text, language)) return {};
  const RefusedLine line = {language, text, without_literals(text), start_of_body(text, language.style()),
                            std::min(text_before(files, error.position).size(), text.size())};
  std::string hint = first_hint(first_rules, line);
  if (!hint.empty() || error.hint == lost_blank_hint || find_damage(text, "'\"")) return hint;
  return first_hint(other_rules, line);
}

}  // namespace

void add_syntax_hints(Diagnostics& diagnostics, const SourceFiles& files, const Language& language) {
  std::size_t count = 0;
  for (Diagnostic& error : diagnostics) {
    if (error.severity != Severity::error || files.empty() || ++count > most_errors_explained) continue;
    if (std::string hint = hint_for(error, files, language); !hint.empty()) error.hint = std::move(hint);
  }
}

}  // namespace snobol::check
