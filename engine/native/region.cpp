#include "engine/native/region.hpp"

#include <algorithm>

namespace snobol::engine::native {
namespace {

constexpr std::uint16_t least_heat = 32;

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

bool is_labelled(const Instruction& instruction) {
  const Statement* statement = instruction.statement;
  return statement != nullptr && statement->entry == &instruction && !statement->source->label.empty();
}

}  // namespace

bool is_match(Opcode opcode) { return opcode >= Opcode::match && opcode <= Opcode::match_and_delete; }

bool falls_through(Opcode opcode) {
  return opcode < Opcode::yield || opcode == Opcode::forget_failure || opcode == Opcode::trace_failure;
}

const Code& main_code_of(const Unit& unit) {
  return *std::find_if(unit.codes.rbegin(), unit.codes.rend(), [](const Code& code) { return code.history.empty(); });
}

Region::Region(Unit& program, Choice choice)
    : code_(main_code_of(program).instructions),
      held_(code_.size()),
      joins_(code_.size()),
      failure_targets_(code_.size()) {
  for (std::size_t index = 0; index < code_.size(); ++index) {
    const Instruction& instruction = code_[index];
    if (choice >= Choice::first_half) {
      if ((2 * index < code_.size()) == (choice == Choice::first_half)) hold(instruction);
    } else if (instruction.is_hot) {
      if (choice == Choice::hot) hold(instruction);
    } else if (instruction.heat >= least_heat) {
      add_from(&instruction);
    }
  }
  std::sort(members_.begin(), members_.end());
  for (const Instruction* instruction : members_) note_ways_from(*instruction);
}

bool Region::is_in_code(const Instruction* instruction) const {
  return !std::less<>()(instruction, code_.data()) && std::less<>()(instruction, code_.data() + code_.size());
}

bool Region::holds(const Instruction* instruction) const {
  return is_in_code(instruction) && held_[index_of(instruction)];
}

bool Region::is_fallen_into(const Instruction* instruction) const {
  return instruction != code_.data() && holds(instruction - 1) && falls_through(instruction[-1].opcode);
}

void Region::hold(const Instruction& instruction) {
  held_[index_of(&instruction)] = true;
  members_.push_back(&code_[index_of(&instruction)]);
}

// All that it leads to, short of another statement, or of what has had code.
void Region::add_from(const Instruction* first) {
  for (std::vector<const Instruction*> waiting = {first}; !waiting.empty();) {
    const Instruction* instruction = waiting.back();
    waiting.pop_back();
    if (!is_in_code(instruction) || instruction->is_hot || holds(instruction)) continue;
    if (instruction != first && instruction->starts_statement()) continue;
    hold(*instruction);
    if (falls_through(instruction->opcode)) waiting.push_back(instruction + 1);
    waiting.push_back(instruction->target);
  }
}

void Region::note_ways_from(const Instruction& instruction) {
  const std::size_t index = index_of(&instruction);
  if (is_labelled(instruction) || !is_fallen_into(&instruction) || is_call(code_[index - 1].opcode) ||
      is_match(code_[index - 1].opcode))
    joins_[index] = true;
  if (!often_branches(instruction.opcode) || !holds(instruction.target)) return;
  joins_[index_of(instruction.target)] = true;
  if (fails_in_line(instruction.opcode)) failure_targets_[index_of(instruction.target)] = true;
}

}  // namespace snobol::engine::native
