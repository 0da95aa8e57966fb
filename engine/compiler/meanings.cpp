#include "engine/compiler/meanings.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;
using Rebinds = Builtin::Rebinds;

// With more arguments than it takes, or fewer than a form needs, a function is left to the general call.
bool takes(Operation operation, std::size_t count) {
  const int wanted = core::operand_count(operation);
  if (wanted < 0) return count >= 1;
  return is_form(operation) ? count == static_cast<std::size_t>(wanted) : count <= static_cast<std::size_t>(wanted);
}

// Matches evaluate expressions, and an error that `select` or `negation` goes on from may call a trace function.
bool runs_other_code(Operation operation) {
  using enum Operation;
  return !is_pure(operation) || operation == assign || operation == match || operation == match_and_replace ||
         operation == select || operation == negation;
}

}  // namespace

Era Meanings::era() const {
  for (const Stretch& stretch : history_) {
    if (emitter_.size() < stretch.end) return stretch.era;
  }
  return state_.assumptions.era();
}

Symbol* Meanings::function_symbol(const Expression& expression) {
  if (expression.kind == Kind::call) return state_.symbols.named(expression.text);
  if (expression.symbol == 0) return nullptr;
  return &operator_symbol(state_, expression.symbol, expression.operands.size() == 1 ? 1 : 2);
}

// A name with no prototype after it is being made a synonym, perhaps of a built-in function.
void Meanings::distrust(Rebinds rebinds, const Expression& call) {
  const Expression& argument = call.operands.front();
  const bool by_operator = argument.is(Operation::name_of) && argument.operands.front().kind == Kind::variable;
  if (!by_operator && (argument.kind != Kind::string || argument.is_null())) return;
  const std::string_view text = by_operator ? argument.operands.front().text : argument.text;
  Assumptions& assumptions = state_.assumptions;
  if (rebinds == Rebinds::variable) return assumptions.before_input(symbol_for(state_, text));
  const auto distrust_function = [&](Symbol& function) {
    assumptions.before_changing_builtin(function);
    if (text.find('(') == std::string_view::npos) assumptions.before_becoming_builtin(function);
  };
  if (text.size() == 1 && !is_alphanumeric(text.front())) {
    for (const int operands : {1, 2}) distrust_function(operator_symbol(state_, text.front(), operands));
  } else if (!text.starts_with('(')) {
    distrust_function(symbol_for(state_, text.substr(0, text.find('('))));
  }
}

void Meanings::survey(const Expression& expression) {
  core::for_each_node(expression, [&](const Expression& node) {
    if (mentions_last_statement(state_, node)) remember_statements(state_);
    if (node.kind != Kind::call || node.operands.empty()) return;
    const Function* function = function_symbol(node)->function;
    const Rebinds rebinds = function == nullptr ? Rebinds::nothing : function->rebinds;
    if (rebinds == Rebinds::function || rebinds == Rebinds::variable) distrust(rebinds, node);
  });
}

Meaning Meanings::of(const Expression& expression) {
  if (expression.kind < Kind::call) return {};
  Symbol* symbol = function_symbol(expression);
  if (symbol == nullptr) return {expression.operation};
  const auto [operation, by_own_name, trusted] = state_.assumptions.builtin_facts(*symbol, era());
  const bool chain = expression.kind == Kind::operation && core::operand_count(operation) < 0;
  if (!is_pure(operation) || !(chain || takes(operation, expression.operands.size()))) return {Operation::none, symbol};
  if (is_form(operation)) return {operation};
  const bool is_short = std::cmp_less(expression.operands.size(), core::operand_count(operation));
  return trusted && (by_own_name || !is_short) ? Meaning{operation} : Meaning{Operation::none, symbol};
}

bool Meanings::may_assign(const Expression& expression) {
  if (!state_.limits.optimize) return true;
  if (expression.kind == Kind::variable) return !needs_no_code(expression);  // Reading it may call a trace function.
  if (expression.kind < Kind::call) return false;
  const Operation operation = of(expression).operation;
  if (operation == Operation::defer) return false;
  return runs_other_code(operation) || std::any_of(expression.operands.begin(), expression.operands.end(),
                                                   [&](const Expression& operand) { return may_assign(operand); });
}

bool Meanings::is_only_test(const Expression& expression) {
  return state_.limits.optimize && gives_only_null(of(expression).operation);
}

bool Meanings::needs_no_code(const Expression& expression) {
  return expression.is_literal() ||
         (expression.kind == Kind::variable && !may_be_input(*state_.symbols.named(expression.text)));
}

}  // namespace snobol::engine
