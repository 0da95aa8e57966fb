// The expression compiler's handling of matches and of the patterns written in them.
#include <algorithm>

#include "engine/compiler/expressions.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {

using Operand = ExpressionCompiler::Operand;

void ExpressionCompiler::perform_match(const Expression& subject, const Expression& pattern,
                                       const Expression* replacement) {
  make_calls_first(subject);
  if (replacement != nullptr) {
    this->replacement(subject, pattern, *replacement);
  } else {
    match(subject, pattern, Opcode::match, nullptr);
  }
}

Operand ExpressionCompiler::match(const Expression& subject, const Expression& pattern, Opcode opcode, Cell* into) {
  const std::uint32_t live = emitter_.live();
  Cell* result = into != nullptr || opcode == Opcode::match ? into : &state_.temporaries.provide(live);
  emit_match(value(subject), pattern, opcode, result, live, subject.position);
  if (result == nullptr) return {emitter_.null()};
  return {into != nullptr ? &into->value : &emitter_.take_temporary()->value};
}

// The subject becomes the text before the match, the replacement and the text after, joined by one instruction.
Operand ExpressionCompiler::replacement(const Expression& subject, const Expression& pattern, const Expression& text) {
  Symbol* variable = subject.kind == core::Kind::variable ? state_.symbols.named(subject.text) : nullptr;
  const Operand place = variable != nullptr ? Operand{} : name(subject);
  const Mark start = mark();
  Operand old_value;
  if (variable != nullptr) {
    old_value = value(subject);
  } else {
    push(place, false);
    old_value = give_result(emit_with(Opcode::load_name, start, subject.position), nullptr);
  }
  if (variable != nullptr && text.is_null()) {
    emit_match(old_value, pattern, Opcode::match_and_delete, variable, start.live, subject.position);
    return {&variable->value, true};
  }
  emit_match(old_value, pattern, Opcode::match_and_split, nullptr, start.live, subject.position);
  push({&emitter_.take_temporary()->value}, false);
  const Operand after{&emitter_.take_temporary()->value};
  make_calls_first(text);
  push_parts(meanings_.of(text).operation == Operation::concatenate ? Expressions(text.operands)
                                                                    : Expressions(&text, 1));
  push(after, false);
  const Operand result = give_result(emit_with_list(Opcode::splice, start, text.position), variable);
  if (variable == nullptr) store(place, result, subject.position);
  return {result.place, variable != nullptr};
}

void ExpressionCompiler::emit_match(Operand subject, const Expression& pattern, Opcode opcode, Cell* into,
                                    std::uint32_t live, Position position) {
  const bool assigns = meanings_.may_assign(pattern);
  const Mark start{live, operands_.size()};
  push(subject, assigns);
  make_calls_first(pattern);
  Site* site = nullptr;
  if (builds_pattern(pattern)) {
    const std::size_t outer_first = std::exchange(first_hole_, operands_.size());
    const bool outer_must_last = std::exchange(holes_must_last_, assigns);
    const Value tree = pattern_tree(pattern);
    const auto holes = std::span<const Value* const>(operands_).subspan(first_hole_);
    Unit& unit = emitter_.unit();
    site = unit.sites =
        unit.arena.make(Site{.tree = tree, .holes = {emitter_.list(holes), holes.size()}, .next = unit.sites});
    first_hole_ = outer_first;
    holes_must_last_ = outer_must_last;
  } else {
    push(value(pattern), false);
  }
  Instruction& instruction = emit_with(opcode, start, position);
  instruction.site = site;
  instruction.result = into;
}

bool ExpressionCompiler::builds_pattern(const Expression& expression) {
  const Operation operation = meanings_.of(expression).operation;
  return is_pattern_primitive(operation) || operation == Operation::concatenate || operation == Operation::defer;
}

Value ExpressionCompiler::hole_for(Operand operand) {
  push(operand, holes_must_last_);
  return hole(operands_.size() - 1 - first_hole_);
}

Value ExpressionCompiler::name_in_tree(const Expression& expression) {
  const bool known = expression.kind == core::Kind::variable || meanings_.of(expression).operation == Operation::defer;
  const Operand name = target(expression);
  return known ? *name.place : hole_for(name);
}

// Evaluates the pattern's variable operands in order, and gives the rest of it as a tree with holes for them.
Value ExpressionCompiler::pattern_tree(const Expression& expression) {
  if (expression.is_literal()) return to_string(state_, *value(expression).place);
  const Operation operation = meanings_.of(expression).operation;
  const std::vector<Expression>& operands = expression.operands;
  if (is_predicate(operation)) {
    effect(expression);
    return {};
  }
  if (operation == Operation::defer) return *defer(operands.front(), false);
  if (operation != Operation::concatenate && operation != Operation::alternate)
    return primitive_tree(expression, operation);
  Value joined = pattern_tree(operands.front());
  for (const Expression& operand : Expressions(operands).subspan(1)) {
    const Value next = pattern_tree(operand);
    if (operation == Operation::concatenate && (joined.is_null() || next.is_null())) {
      joined = joined.is_null() ? next : joined;
    } else {
      joined = make_pattern(state_.heap, operation, joined, next);
    }
  }
  return joined;
}

Value ExpressionCompiler::primitive_tree(const Expression& expression, Operation operation) {
  if (!is_pattern_primitive(operation)) return hole_for(value(expression));
  Heap& heap = state_.heap;
  if (expression.operands.empty())
    return make_pattern(heap, operation, core::operand_count(operation) == 0 ? Value() : hole_for({emitter_.null()}));
  const Expression& first = expression.operands.front();
  if (operation == Operation::cursor || operation == Operation::back_reference)
    return make_pattern(heap, operation, name_in_tree(first));
  if (is_form(operation)) {
    const Value inner = pattern_tree(first);
    return make_pattern(heap, operation, inner, name_in_tree(expression.operands.back()));
  }
  if (operation == Operation::repeat || operation == Operation::fenced)
    return make_pattern(heap, operation, pattern_tree(first));
  const bool known = first.is_literal() || meanings_.of(first).operation == Operation::defer;
  const Operand argument = value(first);
  return make_pattern(heap, operation, known ? *argument.place : hole_for(argument));
}

}  // namespace snobol::engine
