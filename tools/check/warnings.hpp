// The name of each warning, by which it can be turned off, and what it finds.
#pragma once

#include <array>
#include <string_view>

// X(identifier, name, meaning)
// clang-format off
#define SNOBOL_WARNINGS(X)                                                                                             \
  X(undefined_label, "undefined-label", "a goto or a function's entry names a label that no statement has")            \
  X(undefined_function, "undefined-function", "a function or operator is used and never defined")                      \
  X(unknown_keyword, "unknown-keyword", "the dialect has no such keyword")                                             \
  X(too_many_arguments, "too-many-arguments", "a call has more arguments than its function takes")                     \
  X(not_assignable, "not-assignable", "a literal, a result or a protected keyword stands where a variable is needed")  \
  X(unset_variable, "unset-variable", "a variable is read and never given a value")                                    \
  X(misspelt_variable, "misspelt-variable", "a variable is never read, and is spelt almost as another is")             \
  X(unquoted_number, "unquoted-number", "digits without quotes are a name in this dialect")                            \
  X(blank_before_bracket, "blank-before-bracket", "a blank parts a function's name from its arguments")                \
  X(sign_without_blank, "sign-without-blank", "an operator touches only its right operand, and so is unary")           \
  X(foreign_name, "foreign-name", "a name reads, writes or has a value only in another dialect")                       \
  X(foreign_goto, "foreign-goto", "a goto has another dialect's mark, or none")                                        \
  X(foreign_statement, "foreign-statement", "a statement is from another language, or from the SNOBOL of 1964")        \
  X(no_effect, "no-effect", "a statement changes nothing, and no goto tests it")                                       \
  X(cannot_fail, "cannot-fail", "a goto tests an assignment that always succeeds")                                     \
  X(falls_into_function, "falls-into-function", "the main program runs on into a function's body")                     \
  X(endless_input, "endless-input", "a loop that reads input has no way out")                                          \
  X(statement_as_label, "statement-as-label", "a statement starts in column 1, and is taken for a label")              \
  X(long_line, "long-line", "there is text past the last column that the original system read")                        \
  X(same_name, "same-name", "two names, or a string and a label, were one on the original system")                     \
  X(invalid_control, "invalid-control", "a control card is ignored")                                                   \
  X(missing_end, "missing-end", "the program lacks its last line, which is assumed")                                   \
  X(unknown_warning, "unknown-warning", "a no-warn comment names no warning")                                          \
  X(front_end, "front-end", "a plugin's own warning, to which it has given no name")
// clang-format on

namespace snobol::check {

namespace kind {
#define SNOBOL_WARNING_NAME(identifier, name, meaning) constexpr std::string_view identifier = name;
SNOBOL_WARNINGS(SNOBOL_WARNING_NAME)
#undef SNOBOL_WARNING_NAME
}  // namespace kind

struct WarningKind {
  std::string_view name;
  std::string_view meaning;
};

#define SNOBOL_WARNING_KIND(identifier, name, meaning) {name, meaning},
constexpr auto warning_kinds = std::to_array<WarningKind>({SNOBOL_WARNINGS(SNOBOL_WARNING_KIND)});
#undef SNOBOL_WARNING_KIND

}  // namespace snobol::check
