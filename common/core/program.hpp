// The core program: what every front end lowers to, and what the compiler and the translator read.
//
// All dialects have one statement, `label subject pattern = replacement goto`, with any part absent. It evaluates
// its parts from left to right, stops at the first failure, and then takes a goto or goes on to the next statement.
// Positions and comments are kept for diagnostics and for printing the program again.
#pragma once

#include <any>
#include <optional>
#include <string>
#include <vector>

#include "common/core/expression.hpp"

namespace snobol::core {

struct Goto {
  // A variable stands for the label of its name, and indirect(E) for the label that E spells. Any other expression
  // is evaluated for a name.
  Expression target = {};
  bool direct = false;  // The target is instead evaluated for a block of code.

  bool operator==(const Goto&) const = default;
};

// A comment line without its marker, or no value for an empty line.
using CommentLine = std::optional<std::string>;

struct Statement {
  Position position = {};
  std::uint32_t number = 0;  // As the dialect's listing numbers it.
  std::string label = {};
  std::optional<Expression> subject = {};
  std::optional<Expression> pattern = {};
  std::optional<Expression> replacement = {};  // A bare equal sign is a null string.
  std::optional<Goto> on_success = {};         // An unconditional goto is the same goto in both.
  std::optional<Goto> on_failure = {};
  bool erroneous = false;                  // It had a syntax error, and reaching it is an error. Only its label counts.
  bool counted = true;                     // False if lowering made it up, so that statement counts stay the dialect's.
  std::vector<CommentLine> comments = {};  // The lines above it.
  std::optional<std::string> trailing_comment = {};
};

struct FunctionDeclaration {
  std::string name = {};
  std::vector<std::string> parameters = {};
  std::vector<std::string> locals = {};
  std::string entry = {};
  Position position = {};
  std::vector<CommentLine> comments = {};
};

struct Program {
  SourceFiles files = {};
  std::vector<FunctionDeclaration> functions = {};  // These exist before the first statement runs.
  std::vector<Statement> statements = {};
  std::string start = {};    // The label to start at, if not the first statement.
  Statement end = {};        // The place, number and comments of the program's end.
  std::any attachment = {};  // Whatever else the front end has for its own run-time library.
};

// Calls `visit` on each whole expression of a statement, goto targets included.
template <typename AnyStatement, typename Visit>
void for_each_expression(AnyStatement& statement, const Visit& visit) {
  if (statement.subject) visit(*statement.subject);
  if (statement.pattern) visit(*statement.pattern);
  if (statement.replacement) visit(*statement.replacement);
  if (statement.on_success) visit(statement.on_success->target);
  if (statement.on_failure) visit(statement.on_failure->target);
}

// One line for each statement, as `--emit core` prints it. It leaves out positions and comments, so two programs
// that mean the same give the same text.
std::string describe(const Program& program);
std::string describe(const Statement& statement);
std::string describe(const Expression& expression);

// In double quotes, with C's escapes for quotes, backslashes and control characters.
std::string quoted_text(std::string_view text);

}  // namespace snobol::core
