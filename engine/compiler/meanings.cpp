#include "engine/compiler/meanings.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;
using Rebinds = Builtin::Rebinds;

// After this many, the program is one that keeps changing its names, and nothing more is assumed about them.
constexpr int most_recompilations = 8;

// With more arguments than it takes, or fewer than a form needs, a function is left to the general call.
bool takes(Operation operation, std::size_t count) {
  const int wanted = core::operand_count(operation);
  if (wanted < 0) return count >= 1;
  return is_form(operation) ? count == static_cast<std::size_t>(wanted) : count <= static_cast<std::size_t>(wanted);
}

}  // namespace

Symbol* Meanings::function_symbol(const Expression& expression) {
  if (expression.kind == Kind::call) return state_.symbols.named(expression.text);
  if (expression.symbol == 0) return nullptr;
  return &operator_symbol(state_, expression.symbol, expression.operands.size() == 1 ? 1 : 2);
}

void Meanings::distrust(Rebinds rebinds, const Expression& argument) {
  const bool by_operator = argument.is(Operation::name_of) && argument.operands.front().kind == Kind::variable;
  if (!by_operator && (argument.kind != Kind::string || argument.is_null())) return;
  const std::string_view text = by_operator ? argument.operands.front().text : argument.text;
  if (rebinds == Rebinds::variable) return revoke(state_, symbol_for(state_, text).never_input);
  if (text.size() == 1 && !is_alphanumeric(text.front())) {
    for (const int operands : {1, 2}) revoke(state_, operator_symbol(state_, text.front(), operands).same_function);
  } else if (!text.starts_with('(')) {
    revoke(state_, symbol_for(state_, text.substr(0, text.find('('))).same_function);
  }
}

void Meanings::survey(const Expression& expression) {
  core::for_each_node(expression, [&](const Expression& node) {
    const Function* function = node.kind == Kind::call ? function_symbol(node)->function : nullptr;
    if (function == nullptr || function->rebinds == Rebinds::nothing) return;
    if (function->rebinds == Rebinds::labels) {
      defines_labels_ = true;
    } else if (!node.operands.empty()) {
      distrust(function->rebinds, node.operands.front());
    }
  });
}

void Meanings::forget_statement() { statement_rebinds_ = statement_moves_labels_ = false; }

void Meanings::consider(const Expression& expression) {
  core::for_each_node(expression, [&](const Expression& node) {
    if (node.kind != Kind::call) return;
    const Function* function = function_symbol(node)->function;
    if (function != nullptr && function->form == Function::Form::builtin && is_pure(function->operation)) return;
    const Rebinds rebinds = function == nullptr ? Rebinds::nothing : function->rebinds;
    statement_rebinds_ |= rebinds == Rebinds::function || rebinds == Rebinds::variable;
    statement_moves_labels_ |= rebinds == Rebinds::labels || defines_labels_;
  });
}

Meaning Meanings::of(const Expression& expression) {
  if (expression.kind < Kind::call) return {};
  Symbol* symbol = function_symbol(expression);
  if (symbol == nullptr) return {expression.operation};
  const Function* function = symbol->function;
  const Operation operation =
      function != nullptr && function->form == Function::Form::builtin ? function->operation : Operation::none;
  const bool chain = expression.kind == Kind::operation && core::operand_count(operation) < 0;
  if (!is_pure(operation) || !(chain || takes(operation, expression.operands.size()))) return {Operation::none, symbol};
  if (is_form(operation)) return {operation};
  const bool is_short = std::cmp_less(expression.operands.size(), core::operand_count(operation));
  if (is_short && function->name != symbol) return {Operation::none, symbol};
  const bool trusted = !statement_rebinds_ && symbol->same_function.try_to_make();
  return trusted ? Meaning{operation} : Meaning{Operation::none, symbol};
}

bool Meanings::may_assign(const Expression& expression) {
  if (expression.kind < Kind::call) return false;
  const Operation operation = of(expression).operation;
  if (operation == Operation::defer) return false;
  if (!is_pure(operation) || (operation >= Operation::assign && operation <= Operation::match_and_replace)) return true;
  return std::ranges::any_of(expression.operands, [&](const Expression& operand) { return may_assign(operand); });
}

bool Meanings::is_cautious() const { return state_.recompilations > most_recompilations; }

bool Meanings::may_be_input(Symbol& variable) {
  return statement_rebinds_ || is_cautious() || !variable.never_input.try_to_make();
}

bool Meanings::is_fixed(Symbol& label) {
  return !statement_moves_labels_ && !statement_rebinds_ && !is_cautious() && label.same_label.try_to_make();
}

}  // namespace snobol::engine
