// An expression of the core program: a plain tree that is copied and compared as a value.
//
// Patterns are expressions too. A filler such as *X* is capture(shortest, X), and *X/N* is capture(length(N), X), the
// same nodes that ARB . X and LEN(N) . X come to, so that one compiler, one matcher and one translator serve all.
//
// Passes recurse over the tree, so a front end refuses one that is deeper than `deepest_nesting`.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "common/core/operation.hpp"
#include "common/source/source_file.hpp"

namespace snobol::core {

constexpr int deepest_nesting = 500;

// The order matters: literals come first, and the kinds with operands last.
enum class Kind : std::uint8_t {
  string,     // `text`
  integer,    // `integer`
  real,       // `real`
  variable,   // `text` is its name, already folded and cut as the policies say
  keyword,    // `text` is its name, without the ampersand
  call,       // `text` names a function, which the program may redefine; `operands` are the arguments
  operation,  // `operation` on `operands`
};

struct Expression {
  Kind kind = Kind::string;
  Operation operation = Operation::none;
  char symbol = 0;  // The operator through which the program may redefine this operation; 0 if it can't.
  Position position = {};
  std::string text = {};
  std::int64_t integer = 0;
  double real = 0;
  std::vector<Expression> operands = {};

  bool is(Operation wanted) const { return kind == Kind::operation && operation == wanted; }
  bool is_null() const { return kind == Kind::string && text.empty(); }
  bool is_literal() const { return kind <= Kind::real; }

  // Positions and symbols take no part.
  bool operator==(const Expression& other) const;
};

inline Expression string(std::string text, Position position = {}) {
  return {.kind = Kind::string, .position = position, .text = std::move(text)};
}

inline Expression integer(std::int64_t value, Position position = {}) {
  return {.kind = Kind::integer, .position = position, .integer = value};
}

inline Expression variable(std::string name, Position position = {}) {
  return {.kind = Kind::variable, .position = position, .text = std::move(name)};
}

inline Expression keyword(std::string name, Position position = {}) {
  return {.kind = Kind::keyword, .position = position, .text = std::move(name)};
}

inline Expression call(std::string name, std::vector<Expression> arguments, Position position = {}) {
  return {.kind = Kind::call, .position = position, .text = std::move(name), .operands = std::move(arguments)};
}

inline Expression apply(Operation operation, std::vector<Expression> operands = {}, Position position = {}) {
  return {.kind = Kind::operation, .operation = operation, .position = position, .operands = std::move(operands)};
}

// Moves its arguments into a list, where braces would copy them.
template <typename... Expressions>
std::vector<Expression> list_of(Expressions&&... expressions) {
  std::vector<Expression> list;
  list.reserve(sizeof...(expressions));
  (list.push_back(std::forward<Expressions>(expressions)), ...);
  return list;
}

// Null for no parts, the part itself for one, else their concatenation.
Expression concatenation(std::vector<Expression> parts, Position position = {});

// Calls `visit` on the expression and then on everything below it.
template <typename Tree, typename Visit>
void for_each_node(Tree& expression, const Visit& visit) {
  visit(expression);
  for (auto& operand : expression.operands) for_each_node(operand, visit);
}

}  // namespace snobol::core
