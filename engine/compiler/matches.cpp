// The expression compiler's handling of matches and replacements.
#include "engine/compiler/expressions.hpp"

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
  if (variable != nullptr && text.is_null() && state_.limits.optimize) {
    emit_match(old_value, pattern, Opcode::match_and_delete, variable, start.live, subject.position);
    return {&variable->value, true};
  }
  emit_match(old_value, pattern, Opcode::match_and_split, nullptr, start.live, subject.position);
  push({&emitter_.take_temporary()->value}, false);
  const Operand after{&emitter_.take_temporary()->value};
  make_calls_first(text);
  const bool has_parts = state_.limits.optimize && meanings_.of(text).operation == Operation::concatenate;
  push_parts(has_parts ? Expressions(text.operands) : Expressions(&text, 1));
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
    site = make_site(pattern, assigns);
  } else {
    push(value(pattern), false);
  }
  Instruction& instruction = emit_with(opcode, start, position);
  instruction.site = site;
  instruction.result = into;
}

}  // namespace snobol::engine
