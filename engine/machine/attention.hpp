// Everything that is done between statements only now and then: collecting, compiling again, limits, interrupts,
// traces of statements and the observer. A statement takes one unit of fuel, and comes here when there is none; what
// needs attention sooner empties the tank.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// The statement that `first` starts has found no fuel. Gives the instruction to run next.
[[gnu::cold]] const Instruction* attend(State& state, const Instruction* first);

// Lets a statement that has been counted already start, and `more` statements after it.
void admit(State& state, std::int64_t more);

// The matcher's fuel has run out. Throws if the run must stop.
[[gnu::cold]] void attend_to_match(State& state);

}  // namespace snobol::engine
