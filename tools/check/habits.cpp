#include "tools/check/habits.hpp"

#include "common/text/format.hpp"
#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

using core::Operation;

bool means_writing(std::string_view word) {
  return is_among(word, {"PRINT", "PRINTLN", "PRINTF", "PUTS", "PUT", "WRITE", "WRITELN", "ECHO", "SAY", "DISPLAY"});
}

bool means_reading(std::string_view word) {
  return is_among(word, {"READ", "READLN", "READLINE", "GETLINE", "GETS", "SCANF"});
}

std::string test_example(const Language& language, std::string_view label) {
  const std::string_view less = language.name_of(Operation::less);
  const std::string limit = language.number("3");
  const std::string test = less.empty() ? "X < " + limit : snobol::format("{}(X,{})", less, limit);
  return snobol::format("{} {}", test, language.jump("S", label));
}

std::string habit_of_control(const Language& language, std::string_view word) {
  if (language.style().goto_mark.empty()) return {};
  if (is_among(word, {"IF", "ELSE", "ELIF", "THEN", "ENDIF"})) {
    return snobol::format("there is no {}; a statement succeeds or fails, and its goto chooses the next: {}",
                          upper_case(word), test_example(language, "SMALL"));
  }
  if (!is_among(word, {"WHILE", "FOR", "DO", "UNTIL"})) return {};
  return snobol::format("there is no {}; a loop is a label and a goto back to it: {}", upper_case(word),
                        test_example(language, "AGAIN"));
}

std::string how_to_define(const Language& language) {
  if (language.style().has_declarations) return "a function is declared by a line $SCF NAME(ARGUMENT):LABEL";
  if (language.builtin("DEFINE") == nullptr) return {};
  return snobol::format("a function is made by DEFINE({},{}), and its body starts at that label",
                        language.literal("NAME(ARGUMENT)"), language.literal("LABEL"));
}

// The language of 1964 did its input and output by matching on the string SYS.
std::string habit_of_1964(const Language& language, std::string_view command) {
  const bool reads = equal_ignoring_case(command, ".READ");
  if (!reads && !is_among(command, {".PRINT", ".PUNCH"})) return {};
  return snobol::format("SYS {} is from the first SNOBOL, of 1964; {}", upper_case(command),
                        reads ? how_to_read(language) : how_to_write(language));
}

std::string habit_of_transfer(const Language& language, std::string_view word, std::string_view rest) {
  if (language.style().goto_mark.empty()) return {};
  const std::string_view next = leading_name(rest);
  if (equal_ignoring_case(word, "GO") && equal_ignoring_case(next, "TO")) {
    return habit_of_transfer(language, "GOTO", trim_left(rest.substr(next.size())));
  }
  if (equal_ignoring_case(word, "GOTO")) {
    return snobol::format("a goto is written {}, at the end of a statement",
                          language.jump("", next.empty() ? "LABEL" : next));
  }
  const std::optional<Transfer> transfer = language.transfer_of(upper_case(word));
  if (transfer >= Transfer::return_value && transfer <= Transfer::return_name) {
    return snobol::format("{} is a label: assign the result to the function's name, and leave by {}", upper_case(word),
                          language.jump("", upper_case(word)));
  }
  if (!rest.empty() || !is_among(word, {"END", "STOP", "EXIT", "QUIT", "HALT"})) return {};
  if (!language.transfer_of("END")) {
    return snobol::format("the last line of a program is {}", language.dialect().shell().end_word);
  }
  return snobol::format("{} ends the run; END itself is a label, and starts in column 1", language.jump("", "END"));
}

// The operation that other languages call by this name.
Operation operation_called(std::string_view name) {
  if (is_among(name, {"LEN", "LENGTH", "STRLEN"})) return Operation::size;
  if (is_among(name, {"MOD", "MODULO", "REM", "REMAINDER"})) return Operation::remainder;
  if (is_among(name, {"SUBSTRING", "MID", "SLICE"})) return Operation::substring;
  if (is_among(name, {"STRIP", "RTRIM"})) return Operation::trim;
  if (is_among(name, {"TYPE", "TYPEOF"})) return Operation::datatype;
  if (is_among(name, {"DICT", "MAP", "HASH"})) return Operation::table;
  return equal_ignoring_case(name, "CHR") ? Operation::character : Operation::none;
}

}  // namespace

std::string how_to_write(const Language& language) {
  if (language.policies().input_output.output_verb.empty()) return {};
  return "to write a line, use " + language.writing(language.literal("text"));
}

std::string how_to_read(const Language& language) {
  if (language.policies().input_output.input_verb.empty()) return {};
  return "to read a line, use " + language.reading("LINE");
}

std::string how_to_make_array(std::string_view variable) {
  return snobol::format("make it an array or a table first: {0} = ARRAY(10) or {0} = TABLE()", variable);
}

std::string how_to_comment(const Language& language, bool after_statement) {
  const Style& style = language.style();
  if (style.comment_mark.empty()) return {};
  if (style.comment_mark == style.trailing_comment_mark)
    return snobol::format("a comment starts with {}", style.comment_mark);
  if (after_statement && !style.trailing_comment_mark.empty()) {
    return snobol::format("a comment after a statement starts with {}", style.trailing_comment_mark);
  }
  return snobol::format("a comment is a line of its own, with {} in column 1", style.comment_mark);
}

std::string how_to_compare(const Language& language, Operation relation, std::string_view left,
                           std::string_view right) {
  const std::string_view function = language.name_of(relation);
  if (function.empty()) return language.accepts(" A # B") ? "the comparisons are == # < <= > >=, and # is unequal" : "";
  const auto operand = [&](std::string_view text) {
    return is_numeral(text) ? language.number(text) : std::string(text);
  };
  const std::string arguments = snobol::format("({},{})", operand(left), operand(right));
  std::string hint = snobol::format("a comparison is a function that succeeds or fails: {}{} {}", function, arguments,
                                    language.jump("S", "LABEL"));
  if (relation != Operation::equal && relation != Operation::not_equal) return hint;
  const bool is_equal = relation == Operation::equal;
  std::string_view for_text = language.name_of(is_equal ? Operation::identical : Operation::different);
  if (for_text.empty()) for_text = language.name_of(is_equal ? Operation::text_equal : Operation::text_not_equal);
  return for_text.empty() ? hint : snobol::format("{}; that is for numbers, and {} is for strings", hint, for_text);
}

std::string habit_of_statement(const Language& language, std::string_view text) {
  const std::string_view word = leading_name(text);
  const std::string_view rest = trim(text.substr(word.size()));
  if (rest.starts_with('=') || (rest.starts_with('(') && language.function(upper_case(word)) != nullptr)) return {};
  if (equal_ignoring_case(word, "SYS")) return habit_of_1964(language, leading_name(rest));
  if (equal_ignoring_case(word, ".PRINT") || means_writing(word)) return how_to_write(language);
  if (means_reading(word)) return how_to_read(language);
  if (is_among(word, {"LET", "VAR", "INT", "CONST", "SET"}) && rest.find('=') != std::string_view::npos) {
    return snobol::format("a variable needs no declaration: leave out {}", upper_case(word));
  }
  if (is_among(word, {"DEF", "FUNC", "PROCEDURE", "SUB"}) && !rest.empty()) return how_to_define(language);
  if (equal_ignoring_case(word, "CALL") && rest.find('(') != std::string_view::npos)
    return "a call stands by itself: leave out CALL";
  const std::string control = habit_of_control(language, word);
  return control.empty() ? habit_of_transfer(language, word, rest) : control;
}

std::string habit_of_function(const Language& language, std::string_view name) {
  if (means_writing(name)) return how_to_write(language);
  if (means_reading(name)) return how_to_read(language);
  if (equal_ignoring_case(name, "DEFINE")) return how_to_define(language);
  const std::string_view size = language.name_of(Operation::size);
  if (equal_ignoring_case(name, "LEN") && language.style().has_fillers && !size.empty()) {
    return snobol::format("the length of a string is {}(S), and *X/N* matches N characters", size);
  }
  const std::string_view own_name = language.name_of(operation_called(name));
  if (!own_name.empty()) return snobol::format("here that function is called {}", own_name);
  const bool raises = is_among(name, {"UPPER", "TOUPPER", "UCASE"});
  if ((raises || is_among(name, {"LOWER", "TOLOWER", "LCASE"})) && language.words().keywords.contains("UCASE")) {
    return snobol::format("to change case, use REPLACE(TEXT,{})", raises ? "&LCASE,&UCASE" : "&UCASE,&LCASE");
  }
  const std::string control = habit_of_control(language, name);
  return control.empty() ? habit_of_transfer(language, name, {}) : control;
}

std::string habit_of_operator(const Language& language, char symbol, std::size_t operands) {
  const std::string_view remainder = language.name_of(Operation::remainder);
  if (symbol == '%' && !remainder.empty()) return snobol::format("a remainder is written {}(A,B)", remainder);
  if (symbol == '#') return how_to_comment(language, true);
  if (symbol == '&') return "strings are joined by a blank between them, and so are tests that must all succeed";
  if (operands == 1) return "an operator that stands between two operands needs a blank on each side";
  return {};
}

}  // namespace snobol::check
