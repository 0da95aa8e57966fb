// A way to write pieces of core program that belongs to no dialect, for the routines that a translation may need.
//
//   # A remark for whoever reads the routine here.
//   * A comment, which the translated program gets.
//   function TWICE(TEXT) COUNT            its locals follow; it becomes a function of the translated program
//   MORE    TEXT ? position(0) (length(1) . FIRST) = :F(RETURN)
//           TWICE = TWICE FIRST FIRST :(MORE)
//   macro GET_LINE() !INPUT               a value, written in place of each call
//   command PUT_LINE(TEXT) !OUTPUT = TEXT a statement, written in place of each call that is a whole statement
//   missing GET(UNIT) reading a file      a call of it is refused, with these words
//   setup COUNT = 1                       these add to the routine above: a statement for the program's start,
//   closing PUT_LINE(REST)                one for its end,
//   warning [kind] some words             a warning for a program that uses it,
//   assumes [kind] some words             and an assumption that such a program makes
//
// A word in lower case is a core operation. A name is made up, unless `!` makes it the target's or `^` the program's.
// Operands side by side are concatenated, and then at most one of + - * / | . may join two such series. Literals have
// the escapes \n, \r, \t, \f, \v and \xHH. The project keeps its own routines in files named *.routines, which may also
// have settings, written @name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/core/program.hpp"

namespace snobol::translation {

struct Routine {
  enum class Form : std::uint8_t { function, macro, command, missing };
  Form form = Form::function;
  core::FunctionDeclaration declaration = {};
  std::vector<core::Statement> body = {};  // A macro's value is the subject of its one statement.
  std::vector<core::Statement> setup = {};
  std::vector<core::Statement> closing = {};
  std::vector<std::string> warnings = {};  // Of a missing routine, what it would do.
  std::vector<std::string> assumptions = {};
  core::Expression condition = {};  // A test of the settings, without which it doesn't exist.
};

// Throws std::logic_error for a faulty line.
std::vector<Routine> read_routines(std::string_view text);

// Any text as a literal of the notation, and any variable of the program.
std::string noted_text(std::string_view text);
std::string noted_name(std::string_view name);

}  // namespace snobol::translation
