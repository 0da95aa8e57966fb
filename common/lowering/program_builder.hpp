// What a front end gathers as it reads a program line by line: the comments that wait for their statement, the
// labels so far, and the diagnostics.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <utility>

#include "common/dialect/dialect.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/syntax_error.hpp"

namespace snobol::lowering {

class ProgramBuilder {
 public:
  explicit ProgramBuilder(std::shared_ptr<const SourceFile> source);

  Parsed& parsed() { return parsed_; }
  core::Program& program() { return parsed_.program; }

  void add_comment(std::string_view text) { comments_.emplace_back(std::string(text)); }
  void add_blank_line() { comments_.emplace_back(); }
  std::vector<core::CommentLine> take_comments() { return std::exchange(comments_, {}); }

  // False, with an error in the dialect's words, if the label was defined before.
  bool define_label(const std::string& label, Position position, std::string_view complaint);
  bool has_label(const std::string& label) const { return labels_.contains(label); }

  void report(Severity severity, Position position, std::string_view message, std::string_view hint = {});

  // Reports a statement that was refused, and names the cause if the text was damaged. `quotes` open its literals.
  // Where column 1 is for labels, `check` parses a statement and throws a SyntaxError if it is wrong.
  using Check = std::function<void(const syntax::StatementText&)>;
  void refuse(const syntax::StatementText& text, const syntax::SyntaxError& error, std::string_view quotes,
              const Check& check = {});

  // Ends the program, which takes the comments that still wait.
  Parsed finish(Position end, std::uint32_t number);

 private:
  Parsed parsed_;
  std::vector<core::CommentLine> comments_;
  std::unordered_map<std::string, Position> labels_;
};

// The file's lines up to `last_line`, each after its number.
std::string numbered_listing(const SourceFile& source, std::uint32_t last_line);

}  // namespace snobol::lowering
