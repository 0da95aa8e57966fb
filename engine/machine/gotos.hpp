// Gotos that aren't plain jumps. Each function gives the instruction to run next.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

const Instruction* go_to_label(State& state, const Symbol& label);
const Instruction* go_to_name(State& state, Value name);
const Instruction* go_to_code(Value code);

// What a reserved label does.
const Instruction* transfer(State& state, Transfer how);

// As transfer, once the trace functions that are waiting have run.
const Instruction* transfer_after_traces(State& state, Transfer how);

const Instruction* end_run(State& state, Outcome::Kind kind);

}  // namespace snobol::engine
