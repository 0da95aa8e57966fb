// The rules of syntax_hints.hpp. Each gives a hint, or nothing if the line doesn't have its kind of mistake.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

struct RefusedLine {
  const Language& language;
  std::string_view text;
  std::string code;   // The text without what is inside its literals.
  std::size_t start;  // Of what follows the label.
  std::size_t place;  // Of the error.

  // What follows the label.
  std::string_view body() const { return text.substr(start); }
};

// How the line is laid out.
std::string explain_comment(const RefusedLine& line);
std::string explain_trailing_comment(const RefusedLine& line);
std::string explain_continuation(const RefusedLine& line);
std::string explain_semicolon(const RefusedLine& line);
std::string explain_goto(const RefusedLine& line);
std::string explain_missing_blanks(const RefusedLine& line);

// What is written in it.
std::string explain_statement_word(const RefusedLine& line);
std::string explain_assignment(const RefusedLine& line);
std::string explain_subscript(const RefusedLine& line);
std::string explain_comparison(const RefusedLine& line);
std::string explain_filler(const RefusedLine& line);
std::string explain_quotes(const RefusedLine& line);
std::string explain_lookalike_digit(const RefusedLine& line);
std::string explain_punctuation(const RefusedLine& line);

}  // namespace snobol::check
