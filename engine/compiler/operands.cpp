// The expression compiler's handling of operands and results.
#include "engine/compiler/expressions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {

// A variable is read by the instruction that uses it, so it is copied if what comes between could change it.
ExpressionCompiler::Operand ExpressionCompiler::lasting(Operand operand) {
  return operand.is_variable ? settle(operand, emitter_.take_temporary()) : operand;
}

ExpressionCompiler::Operand ExpressionCompiler::settle(Operand operand, Cell* into) {
  if (into == nullptr) return operand;
  Instruction& move = emitter_.emit(Opcode::move);
  move.a = operand.place;
  return give_result(move, into);
}

void ExpressionCompiler::push(Operand operand, bool must_last) {
  operands_.push_back((must_last ? lasting(operand) : operand).place);
}

// The index of the last one that may assign; 0 if none does.
std::size_t ExpressionCompiler::last_assigning(Expressions expressions) {
  std::size_t index = expressions.size();
  while (index > 1 && !meanings_.may_assign(expressions[index - 1])) --index;
  return index == 0 ? 0 : index - 1;
}

// `evaluate` gives no operand for an expression that leaves none.
template <typename Evaluate>
void ExpressionCompiler::push_each(Expressions expressions, const Evaluate& evaluate) {
  Era era = meanings_.era();
  std::size_t last = last_assigning(expressions);
  for (std::size_t index = 0; index < expressions.size(); ++index) {
    const std::optional<Operand> operand = evaluate(expressions[index]);
    if (era != meanings_.era()) {
      era = meanings_.era();
      last = last_assigning(expressions);
    }
    if (operand) push(*operand, index < last);
  }
}

// Where a number is wanted, a literal is converted now.
void ExpressionCompiler::push_values(Expressions expressions, bool numeric) {
  push_each(expressions, [&](const Expression& expression) {
    const bool converts = numeric && expression.kind == core::Kind::string && state_.limits.optimize;
    const Value number = converts ? read_number(expression.text, state_.policies.integers) : Value();
    return number.is_number() ? Operand{emitter_.constant(number)} : value(expression);
  });
}

// Parts are joined from the left, so an error in those so far comes before anything that the next one does. A long row
// is really joined, so that it isn't checked over and over. Gives how many operands the row now has.
std::size_t ExpressionCompiler::check_join(Mark start, Position position) {
  constexpr std::size_t most_checked = 16;
  const auto parts = std::span<const Value* const>(operands_).subspan(start.operands);
  if (parts.size() > most_checked) {
    push(give_result(emit_with_list(Opcode::concatenate, start, position), nullptr), false);
    return 1;
  }
  const Value* const* list = emitter_.list(parts);
  Instruction& check = emitter_.emit(Opcode::check_join, position);
  check.list = list;
  check.count = static_cast<std::uint32_t>(parts.size());
  return parts.size();
}

// Parts that are known to be null are only tested, which is what makes LT(I,N) I + 1 a compare and an add.
void ExpressionCompiler::push_parts(Expressions parts, std::optional<Position> join) {
  const Mark start = mark();
  std::size_t checked = 1;
  push_each(parts, [&](const Expression& part) -> std::optional<Operand> {
    if (join && operands_.size() - start.operands > checked && !meanings_.needs_no_code(part))
      checked = check_join(start, *join);
    if (!part.is_null() && !meanings_.is_only_test(part)) return value(part);
    effect(part);
    return std::nullopt;
  });
}

// Takes the operands pushed since the mark as a, b and c. Missing ones are null.
Instruction& ExpressionCompiler::emit_with(Opcode opcode, Mark mark, Position position) {
  const auto operand = [&](std::size_t index) {
    return mark.operands + index < operands_.size() ? operands_[mark.operands + index] : emitter_.null();
  };
  emitter_.release_to(mark.live);
  Instruction& instruction = emitter_.emit(opcode, position);
  instruction.a = operand(0);
  instruction.b = operand(1);
  instruction.c = operand(2);
  operands_.resize(mark.operands);
  return instruction;
}

// As emit_with, and also makes a list of the operands, leaving out the first `skip`.
Instruction& ExpressionCompiler::emit_with_list(Opcode opcode, Mark mark, Position position, std::size_t skip) {
  const auto operands = std::span<const Value* const>(operands_).subspan(mark.operands + skip);
  const Value* const* list = emitter_.list(operands);
  Instruction& instruction = emit_with(opcode, mark, position);
  instruction.list = list;
  instruction.count = static_cast<std::uint32_t>(operands.size());
  return instruction;
}

ExpressionCompiler::Operand ExpressionCompiler::give_result(Instruction& instruction, Cell* into) {
  instruction.result = into != nullptr ? into : emitter_.take_temporary();
  return {&instruction.result->value};
}

}  // namespace snobol::engine
