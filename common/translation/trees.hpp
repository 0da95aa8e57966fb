// Small tools for building and searching the core program.
//
// While a program is being translated, a name's first character says whose it is: `#` starts one that the translator
// made up, `!` one that belongs to the target, and any other is the program's. No front end can produce the first two.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "common/core/program.hpp"

namespace snobol::translation {

using core::Expression;
using core::Goto;
using core::Kind;
using core::Operation;
using core::Statement;

constexpr std::string_view end_label = "!END";
constexpr std::string_view return_label = "!RETURN";
constexpr std::string_view failure_label = "!FRETURN";

inline bool is_made_up(std::string_view name) { return name.starts_with('#'); }
inline bool is_targets(std::string_view name) { return name.starts_with('!'); }
inline bool is_programs(std::string_view name) { return !is_made_up(name) && !is_targets(name); }

template <typename... Operands>
Expression operate(Operation operation, Operands... operands) {
  return core::apply(operation, core::list_of(Expression(std::move(operands))...));
}

// A call of a routine, whose name is given without its mark.
template <typename... Operands>
Expression verb(std::string_view name, Operands... operands) {
  return core::call('#' + std::string(name), core::list_of(Expression(std::move(operands))...));
}

inline bool is_call(const Expression& node, std::string_view name) {
  return node.kind == Kind::call && node.text == name;
}
inline bool is_name(const Expression& node) { return node.kind == Kind::variable || node.is(Operation::indirect); }
inline bool performs(const Statement& statement, std::string_view name) {
  return statement.subject && is_call(*statement.subject, name);
}
inline Goto go_to(std::string_view label) { return {core::variable(std::string(label))}; }
inline bool leads_to(const std::optional<Goto>& jump, std::string_view label) {
  return jump && jump->target.kind == Kind::variable && jump->target.text == label;
}
inline Expression at_start() { return operate(Operation::position, core::integer(0)); }

// Puts the replacement in the node's place and position. It may have been made from the node's parts.
void replace(Expression& node, Expression replacement);

// The parts of a concatenation, through any depth; a null literal has none.
std::vector<Expression> parts_of(Expression expression);
Expression joined(std::vector<Expression> parts);

std::optional<std::int64_t> literal_integer(const Expression& node);
bool is_zero_position(const Expression& node, Operation which = Operation::position);
bool is_arithmetic(Operation operation);
bool is_comparison(Operation operation);
using core::is_predicate;
bool is_pattern_operation(Operation operation);
bool is_capture(const Expression& node);

using NodeTest = std::function<bool(const Expression&)>;
bool contains(const Expression& expression, const NodeTest& test);
bool contains(const Statement& statement, const NodeTest& test);
bool contains(const core::Program& program, const NodeTest& test);

// Every node, its operands first. The label in a plain goto is left out.
void visit_nodes(Expression& expression, const std::function<void(Expression&)>& visit);
void visit_nodes(Statement& statement, const std::function<void(Expression&)>& visit);
void visit_nodes(core::Program& program, const std::function<void(Expression&)>& visit);

enum class Role : std::uint8_t {
  read,
  store,
  update,   // The subject of a match with a replacement.
  mention,  // Only its name is wanted.
  label,
};

// Every variable and indirection, the inner first, with what is done to it.
void visit_names(Statement& statement, const std::function<void(Expression&, Role)>& visit);
void visit_names(const Statement& statement, const std::function<void(const Expression&, Role)>& visit);

// Null, having made the assignment.
inline Expression setting(Expression name, Expression value) {
  return operate(Operation::interrogation, operate(Operation::assign, std::move(name), std::move(value)));
}

Statement assignment(Expression name, Expression value);
Statement evaluation(Expression value);
Statement matching(Expression subject, Expression pattern, std::optional<Expression> replacement = {});
Statement jump_to(Goto target);

}  // namespace snobol::translation
