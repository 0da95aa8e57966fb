// The rules for comments, continuations, gotos and blanks.
#include "common/text/format.hpp"
#include "tools/check/habits.hpp"
#include "tools/check/syntax_rules.hpp"
#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

std::string how_to_continue(const Style& style) {
  if (style.continuation_mark.empty()) return "a statement must fit on one line";
  if (style.continuation_mark == "\\") return "a statement goes on in the next line if this one ends with \\";
  return snobol::format("a statement goes on in the next line if that has {} in column 1", style.continuation_mark);
}

// The size of the brackets that start the code, with what is in them; 0 if they aren't closed.
std::size_t bracketed_size(std::string_view code) {
  int depth = 0;
  for (std::size_t place = 0; code.starts_with('(') && place < code.size(); ++place) {
    if (code[place] == '(') ++depth;
    if (code[place] == ')' && --depth == 0) return place + 1;
  }
  return 0;
}

// The rest of the line as a tidy goto without its mark, however it is punctuated. Empty if it is something else.
std::string tidy_goto(const RefusedLine& line, std::size_t place) {
  std::string tidy;
  const auto skip = [&](std::string_view set) {
    place = std::min(line.code.find_first_not_of(set, place), line.code.size());
  };
  for (skip(" \t:/"); place < line.code.size(); skip(" \t:/,")) {
    if (is_one_of(line.code[place], "SFsf")) {
      tidy += line.code[place++];
      skip(" \t");
    }
    const std::size_t size = bracketed_size(std::string_view(line.code).substr(place));
    if (size == 0) return {};
    tidy += line.text.substr(place, size);
    place += size;
  }
  return tidy;
}

std::string goto_from(const RefusedLine& line, std::size_t place) {
  const Style& style = line.language.style();
  const bool follows_blank = place > 0 && is_blank(line.code[place - 1]);
  const std::string_view rest = line.text.substr(place + 1);
  const bool may_divide = line.code[place] == '/' && (!follows_blank || rest.starts_with(' '));
  std::string tidy = tidy_goto(line, place);
  if (may_divide && tidy.starts_with('(')) return {};
  const bool is_bare_label = !trim(rest).empty() && leading_name(trim(rest)) == trim(rest);
  if (is_bare_label && !may_divide && line.code[place] == style.goto_mark.front())
    tidy = snobol::format("({})", trim(rest));
  return tidy.empty() ? tidy : std::string(style.goto_mark) + tidy;
}

bool ends_operand(char character) { return is_alphanumeric(character) || is_one_of(character, ")>]'\""); }

// An operator that follows a blank may be meant as a unary one, so those are changed only with `all`.
std::string with_blanks_round_operators(const RefusedLine& line, bool all) {
  std::string mended(line.text.substr(0, line.start));
  for (std::size_t place = line.start; place < line.code.size(); ++place) {
    const std::string_view before = std::string_view(line.code).substr(line.start, place - line.start);
    const char character = line.code[place];
    const bool follows_operand = !trim_right(before).empty() && ends_operand(trim_right(before).back());
    const bool is_capture = is_one_of(character, ".$") && follows_operand && is_one_of(before.back(), ")'\"");
    if (!follows_operand || (!is_one_of(character, "=+-*/^|") && !is_capture) ||
        (is_blank(before.back()) && character != '=' && !all)) {
      mended += line.text[place];
      continue;
    }
    const std::size_t size = line.text.substr(place).starts_with("**") ? 2 : 1;
    mended = snobol::format("{} {} ", trim_right(mended), line.text.substr(place, size));
    place = line.text.size() - trim_left(line.text.substr(place + size)).size() - 1;
  }
  return mended;
}

std::string with_blanks_round_literals(const RefusedLine& line) {
  std::string mended;
  bool in_literal = false;
  for (std::size_t place = 0; place < line.code.size(); ++place) {
    const bool is_quote = is_one_of(line.code[place], "'\"");
    if (is_quote && !in_literal && place > line.start && ends_operand(line.code[place - 1])) mended += ' ';
    mended += line.text[place];
    in_literal = in_literal != is_quote;
    if (is_quote && !in_literal && place + 1 < line.code.size() && is_alphanumeric(line.code[place + 1])) mended += ' ';
  }
  return mended;
}

}  // namespace

std::string explain_comment(const RefusedLine& line) {
  const std::string_view words = trim_left(line.text);
  const std::string_view own_mark = line.language.style().comment_mark;
  if (own_mark.empty()) return {};
  if (words.starts_with(own_mark)) return snobol::format("the {} that starts a comment must be in column 1", own_mark);
  for (const std::string_view mark : {"//", "/*", "#", "--", ";", "*", "!", "% "}) {
    if (words.starts_with(mark)) return how_to_comment(line.language, false);
  }
  return {};
}

std::string explain_trailing_comment(const RefusedLine& line) {
  for (const std::string_view mark : {"//", "/*", "# ", "-- ", "; *"}) {
    const std::size_t place = line.code.find(mark, line.start + 1);
    if (place == std::string::npos || (mark.front() != ';' && !is_blank(line.code[place - 1]))) continue;
    if (line.language.accepts(line.text.substr(0, place))) return how_to_comment(line.language, true);
  }
  return {};
}

std::string explain_continuation(const RefusedLine& line) {
  const Style& style = line.language.style();
  const std::string_view words = trim_left(line.text);
  const bool has_mark = words.starts_with('+') || words.starts_with(". ") || words.starts_with(".\t");
  const bool has_own_mark = has_mark && words.substr(0, 1) == style.continuation_mark;
  if (has_own_mark && words.size() == line.text.size()) return {};
  if (has_own_mark) return snobol::format("the {} that continues a statement must be in column 1", words.front());
  const bool breaks_off = line.code.size() > line.start + 1 && is_one_of(line.code.back(), "+-|,\\") &&
                          is_blank(line.code[line.code.size() - 2]);
  if (breaks_off) return "something must follow this; " + how_to_continue(style);
  return has_mark && line.place <= line.text.size() - words.size() + 1 ? how_to_continue(style) : "";
}

std::string explain_semicolon(const RefusedLine& line) {
  const std::size_t place = line.code.rfind(';', line.place);
  if (place == std::string::npos || place <= line.start || !line.language.accepts(line.text.substr(0, place)))
    return {};
  const std::string_view rest = line.text.substr(place + 1);
  if (line.language.style().trailing_comment_mark.empty()) {
    return "a line has one statement, and no semicolon; " + how_to_comment(line.language, false);
  }
  if (rest.empty() || is_blank(rest.front()) || !line.language.accepts(' ' + std::string(rest))) return {};
  return "a word straight after a semicolon is a label: leave a blank before it";
}

std::string explain_goto(const RefusedLine& line) {
  if (line.language.style().goto_mark.empty()) return {};
  for (std::size_t place = line.start; (place = line.code.find_first_of(":/", place)) != std::string::npos; ++place) {
    const std::string field = goto_from(line, place);
    if (field.empty() || !line.language.accepts(snobol::format("{} {}", line.text.substr(0, place), field))) continue;
    const bool needs_blank = place > 0 && !is_blank(line.code[place - 1]);
    return snobol::format("in {} this goto is written {}{}", line.language.dialect().name(), field,
                          needs_blank ? ", after a blank" : "");
  }
  return {};
}

std::string explain_missing_blanks(const RefusedLine& line) {
  for (const bool all : {false, true}) {
    const std::string mended = with_blanks_round_operators(line, all);
    if (line.language.accepts(mended))
      return snobol::format("an operator needs a blank on each side: {}", trim(mended));
  }
  const std::string mended = with_blanks_round_literals(line);
  return line.language.accepts(mended)
             ? snobol::format("things that are joined need a blank between them: {}", trim(mended))
             : "";
}

}  // namespace snobol::check
