// The expression compiler's handling of what can be assigned to.
#include "engine/compiler/expressions.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/keywords.hpp"

namespace snobol::engine {

using Operand = ExpressionCompiler::Operand;

Operand ExpressionCompiler::evaluate_name(const Expression& expression) {
  make_calls_first(expression);
  return name(expression);
}

void ExpressionCompiler::perform_assignment(const Expression& target, const Expression& source) {
  if (!state_.policies.calls.calls_first || target.kind == core::Kind::variable) {
    make_calls_first(source);
    assignment(target, source, false);
    return;
  }
  const Operand place = evaluate_name(target);
  store(place, evaluate(source), target.position);
}

// Gives a value that is a name, never a string.
Operand ExpressionCompiler::name(const Expression& expression) {
  if (expression.kind == core::Kind::variable)
    return {emitter_.constant(variable_name(state_.symbols.named(expression.text)))};
  if (expression.kind == core::Kind::keyword) {
    const Value keyword = find_keyword(state_, expression.text);
    if (!keyword.is_failure()) return {emitter_.constant(keyword)};
    emitter_.emit_fault(Fault::unknown_keyword, expression.position);
    return {emitter_.null()};
  }
  const Meaning meaning = meanings_.of(expression);
  if (meaning.function != nullptr) return call(expression, *meaning.function, Opcode::call_for_name, nullptr);
  if (meaning.operation == Operation::index) return element(expression, true, nullptr);
  if (meaning.operation != Operation::indirect && meaning.operation != Operation::keyword_named) {
    effect(expression);
    emitter_.emit_fault(Fault::not_a_variable, expression.position);
    return {emitter_.null()};
  }
  const bool indirect = meaning.operation == Operation::indirect;
  if (!indirect) remember_statements(state_);
  const Mark start = mark();
  push(indirect ? value(expression.operands.front()) : name(expression.operands.front()), false);
  return give_result(emit_with(indirect ? Opcode::resolve_name : Opcode::name_keyword, start, expression.position),
                     nullptr);
}

// What a capture assigns to: a name, or an unevaluated expression that will give one.
Operand ExpressionCompiler::target(const Expression& expression) {
  if (meanings_.of(expression).operation == Operation::defer) return {defer(expression.operands.front(), true)};
  return name(expression);
}

// What a back reference matches if nothing has been captured for it: the value of `expression`, whose name is at hand.
Operand ExpressionCompiler::recalled_value(const Expression& expression, Operand name) {
  if (expression.kind == core::Kind::variable) return value(expression);
  Instruction& load = emitter_.emit(Opcode::load_name, expression.position);
  load.a = name.place;
  return give_result(load, nullptr);
}

Operand ExpressionCompiler::name_value(const Expression& expression, Cell* into) {
  if (expression.kind == core::Kind::variable)
    return settle({emitter_.constant(name_for_program(state_, expression.text))}, into);
  const Mark start = mark();
  push(name(expression), false);
  return give_result(emit_with(Opcode::expose_name, start, expression.position), into);
}

// Whether `target = source` can be one store_element, which reads the source before it looks at the subscript.
bool ExpressionCompiler::is_plain_store(const Expression& target, const Expression& source) {
  if (target.operands.size() != 2 || meanings_.of(target).operation != Operation::index) return false;
  return state_.limits.optimize && meanings_.needs_no_code(source) &&
         (source.is_literal() || !meanings_.may_assign(target));
}

// The target is found before the source is evaluated, so one that is out of bounds stops the source's calls.
// A value that is wanted is copied first, since the target's trace function could change the variable that it came
// from.
Operand ExpressionCompiler::assignment(const Expression& target, const Expression& source, bool wants_value) {
  if (target.kind == core::Kind::variable) {
    Symbol* variable = state_.symbols.named(target.text);
    if (!wants_value) return value(source, variable);
    const Operand assigned = lasting(value(source));
    settle(assigned, variable);
    return assigned;
  }
  if (is_plain_store(target, source) && (!wants_value || source.is_literal())) {
    const Mark start = mark();
    push_values(target.operands);
    const Operand assigned = value(source);
    push(assigned, false);
    emit_with(Opcode::store_element, start, target.position);
    return assigned;
  }
  const Operand place = name(target);
  const Operand assigned = wants_value ? lasting(value(source)) : value(source);
  store(place, assigned, target.position);
  return assigned;
}

// The value stays live, for an assignment that is part of an expression.
void ExpressionCompiler::store(Operand name, Operand value, Position position) {
  Instruction& instruction = emitter_.emit(Opcode::store_name, position);
  instruction.a = name.place;
  instruction.b = value.place;
}

}  // namespace snobol::engine
