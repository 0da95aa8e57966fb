// The parts of instructions that are kept out of the dispatch loop. Each gives the instruction to run next.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

const Instruction* compute_slowly(State& state, const Instruction* self, core::Operation operation);
const Instruction* compare_slowly(State& state, const Instruction* self, core::Operation operation);
const Instruction* size_slowly(State& state, const Instruction* self);

// Of a table, or of an array that isn't a plain vector.
const Instruction* load_other_element(State& state, const Instruction* self);
const Instruction* store_other_element(State& state, const Instruction* self);
const Instruction* name_other_element(State& state, const Instruction* self);
const Instruction* load_indexed_element(State& state, const Instruction* self);
const Instruction* name_indexed_element(State& state, const Instruction* self);

const Instruction* store_slowly(State& state, const Instruction* self, Value name, Value value);
const Instruction* name_computed_keyword(State& state, const Instruction* self);
const Instruction* trace_failure_now(State& state, const Instruction* self);
[[noreturn]] void raise_fault(State& state, const Instruction* self);

}  // namespace snobol::engine
