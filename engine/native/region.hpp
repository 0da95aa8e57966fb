// The instructions of a program that are worth compiling, and how control passes among them.
#pragma once

#include "engine/compiler/unit.hpp"

namespace snobol::engine::native {

bool is_match(Opcode opcode);
bool falls_through(Opcode opcode);

class Region {
 public:
  // An instruction that has once been hot stays so. The program's code must not be stale.
  Region(Unit& program, bool takes_all);

  std::span<Instruction> code() const { return code_; }  // Hot or not.
  std::size_t size() const { return size_; }
  std::size_t index_of(const Instruction* instruction) const {
    return static_cast<std::size_t>(instruction - code_.data());
  }
  bool holds(const Instruction* instruction) const;

  // Whether control may come to it from anywhere but the instruction before; and by a failure, which must be counted.
  bool is_join(const Instruction* instruction) const { return holds(instruction) && joins_[index_of(instruction)]; }
  bool is_failure_target(const Instruction* instruction) const { return failure_targets_[index_of(instruction)]; }

 private:
  bool is_in_code(const Instruction* instruction) const;
  void add_from(const Instruction* first);
  void note_ways_from(const Instruction& instruction);

  std::span<Instruction> code_;
  std::size_t size_ = 0;
  std::vector<bool> joins_;
  std::vector<bool> failure_targets_;
};

// The newest code for the whole unit.
const Code& main_code_of(const Unit& unit);

}  // namespace snobol::engine::native
