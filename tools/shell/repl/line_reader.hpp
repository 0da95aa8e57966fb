// Reads a statement for the REPL, with its continuations, and tells what was meant by it.
//
// In a program a word in column 1 is a label, but at a prompt hardly anyone types the blank before a statement. So the
// word is a label wherever that makes sense, and otherwise starts a statement or an expression.
#pragma once

#include "tools/check/language.hpp"
#include "tools/shell/repl/transcript.hpp"

namespace snobol::shell {

enum class Meaning { as_typed, unindented_statement, expression };

class LineReader {
 public:
  LineReader(Session& session, const Transcript& transcript);

  Typed read();  // Continued lines are joined into one.

  // HELP, QUIT or EXIT, if the line is that command and no label; else empty.
  std::string command_in(std::string_view line) const;

  Meaning meaning_of(const std::string& line);

 private:
  bool is_comment(std::string_view line) const;
  bool is_whole(const std::string& text) const;
  bool is_expression(std::string_view text) const;
  bool breaks_off(const std::string& text) const;
  bool has_continuation_mark(std::string_view line) const;
  bool continues_in_script(const std::string& text);
  bool starts_with_variable(const std::string& line);

  Session& session_;
  const Transcript& transcript_;
  check::Language language_;
};

}  // namespace snobol::shell
