#include "engine/native/region.hpp"

#include <algorithm>

namespace snobol::engine::native {
namespace {

constexpr std::uint16_t least_heat = 16;

bool is_call(Opcode opcode) { return opcode >= Opcode::call && opcode <= Opcode::call_for_name; }

// Those whose code in line can fail. Any other does so only in a helper, which counts the failure itself.
bool fails_in_line(Opcode opcode) {
  return (opcode >= Opcode::equal && opcode <= Opcode::different) || opcode == Opcode::operate || is_match(opcode) ||
         is_call(opcode) || opcode == Opcode::fail;
}

bool often_branches(Opcode opcode) {
  return fails_in_line(opcode) || opcode == Opcode::jump || opcode == Opcode::read || opcode == Opcode::load_name ||
         (opcode >= Opcode::load_element && opcode <= Opcode::name_indexed);
}

}  // namespace

bool is_match(Opcode opcode) { return opcode >= Opcode::match && opcode <= Opcode::match_and_delete; }

bool falls_through(Opcode opcode) {
  return opcode < Opcode::yield || opcode == Opcode::forget_failure || opcode == Opcode::trace_failure;
}

const Code& main_code_of(const Unit& unit) {
  return *std::find_if(unit.codes.rbegin(), unit.codes.rend(), [](const Code& code) { return code.history.empty(); });
}

Region::Region(Unit& program, bool takes_all)
    : code_(main_code_of(program).instructions), joins_(code_.size()), failure_targets_(code_.size()) {
  for (const Instruction& instruction : code_) {
    if (takes_all || instruction.heat >= least_heat) add_from(&instruction);
  }
  for (const Instruction& instruction : code_) {
    if (instruction.is_hot) note_ways_from(instruction);
  }
  for (const Statement& statement : program.statements) {
    if (!statement.source->label.empty() && is_in_code(statement.entry)) joins_[index_of(statement.entry)] = true;
  }
}

bool Region::is_in_code(const Instruction* instruction) const {
  return !std::less<>()(instruction, code_.data()) && std::less<>()(instruction, code_.data() + code_.size());
}

bool Region::holds(const Instruction* instruction) const { return is_in_code(instruction) && instruction->is_hot; }

// All that it leads to, short of another statement.
void Region::add_from(const Instruction* first) {
  for (std::vector<const Instruction*> waiting = {first}; !waiting.empty();) {
    const Instruction* instruction = waiting.back();
    waiting.pop_back();
    if (!is_in_code(instruction) || instruction->is_hot || (instruction != first && instruction->starts_statement()))
      continue;
    code_[index_of(instruction)].is_hot = true;
    if (falls_through(instruction->opcode)) waiting.push_back(instruction + 1);
    waiting.push_back(instruction->target);
  }
}

void Region::note_ways_from(const Instruction& instruction) {
  const std::size_t index = index_of(&instruction);
  const Instruction* before = index == 0 ? nullptr : &instruction - 1;
  ++size_;
  if (before == nullptr || !before->is_hot || !falls_through(before->opcode) || is_call(before->opcode) ||
      is_match(before->opcode))
    joins_[index] = true;
  if (!often_branches(instruction.opcode) || !holds(instruction.target)) return;
  joins_[index_of(instruction.target)] = true;
  if (fails_in_line(instruction.opcode)) failure_targets_[index_of(instruction.target)] = true;
}

}  // namespace snobol::engine::native
