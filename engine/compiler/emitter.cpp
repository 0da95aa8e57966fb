#include "engine/compiler/emitter.hpp"

namespace snobol::engine {

void Emitter::begin(Unit& unit) {
  unit_ = &unit;
  code_.clear();
  if (unit.codes.empty()) code_.reserve(4 * unit.statements.size());
  sections_.clear();
  targets_.clear();
  places_.clear();
  live_ = 0;
  failure = statement_failure = Label::none;
  statement = nullptr;
}

void Emitter::begin_section(Section::Kind kind, std::size_t number) {
  sections_.push_back({kind, static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(code_.size())});
}

void Emitter::end(const std::vector<Stretch>& history) {
  Arena& arena = unit_->arena;
  unit_->codes.push_back(
      {arena.copy_of(code_), arena.copy_of(sections_), arena.copy_of(history), state_.assumptions.era()});
  for (std::size_t index = 0; index < code_.size(); ++index) {
    if (targets_[index] == Label::none) continue;
    SNOBOL_ASSERT(places_[static_cast<std::size_t>(targets_[index])] < code_.size());
    address_at(index)->target = address_of(targets_[index]);
  }
  state_.assumptions.note_new_code();
  constexpr std::size_t most_kept = 256;  // The room is worth keeping only for the many small compilations of a run.
  if (code_.capacity() > most_kept) code_ = std::vector<Instruction>();
}

Instruction Emitter::make(Opcode opcode, Position position) const {
  Instruction instruction;
  instruction.entry = entry_of(opcode);
  instruction.opcode = opcode;
  instruction.column = static_cast<std::uint16_t>(std::min<std::uint32_t>(position.column, 0xFFFF));
  instruction.line = std::min<std::uint32_t>(position.line, 0x7FFFFFFF);
  instruction.statement = statement;
  instruction.live = live_;
  return instruction;
}

void Emitter::emit(const Instruction& made) {
  targets_.push_back(failure);
  code_.emplace_back(made).fails_statement = failure != Label::none && failure == statement_failure;
}

Instruction& Emitter::emit(Opcode opcode, Position position) {
  emit(make(opcode, position));
  return code_.back();
}

void Emitter::emit_redirect(const Statement& wanted, Redirect place) {
  targets_.push_back(Label::none);
  code_.push_back(make_redirect(wanted, place));
}

void Emitter::emit_jump(Label target) {
  emit(Opcode::jump).fails_statement = false;
  targets_.back() = target;
}

void Emitter::emit_fault(Fault fault, Position position) {
  emit(Opcode::raise, position).count = static_cast<std::uint32_t>(fault);
}

Label Emitter::new_label() {
  places_.push_back(unplaced);
  return static_cast<Label>(places_.size() - 1);
}

const Value* Emitter::constant(Value value) {
  if (value.is_null()) return null();
  unit_->constants = unit_->arena.make(Constant{value, unit_->constants});
  return &unit_->constants->value;
}

}  // namespace snobol::engine
