// The interpreter's loop.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Runs from `first` until the program ends, pauses or has an error that it doesn't allow.
Outcome execute(State& state, const Instruction* first);

}  // namespace snobol::engine
