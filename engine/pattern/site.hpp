// A pattern written in a statement. It is flattened once, and before each match the values of its variable operands
// are put into the steps, if they have changed.
#pragma once

#include "engine/compiler/instructions.hpp"
#include "engine/pattern/steps.hpp"

namespace snobol::engine {

struct Site {
  Value tree = {};
  std::span<const Value* const> holes = {};  // Where each operand is to be found.
  std::span<Instruction> checks = {};        // Of the operands; see compiler/sites.cpp.
  bool joins_text = false;                   // One of them is a check_length.
  Steps* steps = nullptr;
  int flattenings = 0;
  Site* next = nullptr;  // In its unit, for the collector.

  // Whether the steps are right for the operands as they are now.
  bool is_bound() const {
    if (steps == nullptr) return false;
    for (const Binding& binding : steps->bindings) {
      if (!binding.source->same_bits(binding.value)) return false;
    }
    return true;
  }
};

// Makes them so. Throws if an operand is wrong.
Steps* rebind(State& state, Site& site);

}  // namespace snobol::engine
