// The instructions of a program that are worth compiling, and how control passes among them.
#pragma once

#include "engine/compiler/unit.hpp"

namespace snobol::engine::native {

bool is_match(Opcode opcode);
bool falls_through(Opcode opcode);

class Region {
 public:
  enum class Choice : std::uint8_t {
    hot,         // All that is hot, or has ever had native code.
    newly_hot,   // What is hot and has had none.
    first_half,  // These two are for compiling at once.
    second_half,
  };

  // The program's code must not be stale.
  Region(Unit& program, Choice choice);

  const std::vector<Instruction*>& members() const { return members_; }  // In order.
  bool holds(const Instruction* instruction) const;
  bool is_fallen_into(const Instruction* instruction) const;  // From a member.

  // Whether control may come to it from anywhere but the instruction before; and by a failure, which must be counted.
  bool is_join(const Instruction* instruction) const { return holds(instruction) && joins_[index_of(instruction)]; }
  bool is_failure_target(const Instruction* instruction) const { return failure_targets_[index_of(instruction)]; }

 private:
  std::size_t index_of(const Instruction* instruction) const {
    return static_cast<std::size_t>(instruction - code_.data());
  }
  bool is_in_code(const Instruction* instruction) const;
  void hold(const Instruction& instruction);
  void add_from(const Instruction* first);
  void note_ways_from(const Instruction& instruction);

  std::span<Instruction> code_;
  std::vector<Instruction*> members_;
  std::vector<bool> held_;
  std::vector<bool> joins_;
  std::vector<bool> failure_targets_;
};

// The newest code for the whole unit.
const Code& main_code_of(const Unit& unit);

}  // namespace snobol::engine::native
