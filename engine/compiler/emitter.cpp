#include "engine/compiler/emitter.hpp"

namespace snobol::engine {

void Emitter::begin(Unit& unit) {
  unit_ = &unit;
  code_.clear();
  if (unit.program) code_.reserve(4 * unit.statements.size());
  targets_.clear();
  places_.clear();
  live_ = 0;
  failure = Label::none;
  statement = nullptr;
}

void Emitter::end() {
  unit_->code = {unit_->arena.copy(std::span<const Instruction>(code_)), code_.size()};
  for (std::size_t index = 0; index < code_.size(); ++index) {
    if (targets_[index] != Label::none) unit_->code[index].target = address_of(targets_[index]);
  }
}

Instruction& Emitter::emit(Opcode opcode, Position position) {
  targets_.push_back(failure);
  Instruction& instruction = code_.emplace_back();
  instruction.entry = entry_of(opcode);
  instruction.opcode = opcode;
  instruction.column = static_cast<std::uint16_t>(std::min<std::uint32_t>(position.column, 0xFFFF));
  instruction.line = position.line;
  instruction.statement = statement;
  instruction.live = live_;
  return instruction;
}

void Emitter::emit_jump(Label target) {
  emit(Opcode::jump);
  targets_.back() = target;
}

void Emitter::emit_fault(Fault fault, Position position) {
  emit(Opcode::raise, position).count = static_cast<std::uint32_t>(fault);
}

Label Emitter::new_label() {
  places_.push_back(0);
  return static_cast<Label>(places_.size() - 1);
}

const Value* Emitter::constant(Value value) {
  if (value.is_null()) return null();
  unit_->constants = unit_->arena.make(Constant{value, unit_->constants});
  return &unit_->constants->value;
}

}  // namespace snobol::engine
