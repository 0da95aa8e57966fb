// What happens after an error: the operation fails, the program's handler takes over, or the run ends.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Gives the instruction to run next.
const Instruction* recover(State& state, Error error);

// For an error in one element of a pattern: whether the program lets it be a mere mismatch. If so, it is counted.
bool tolerate(State& state, Error& error);

// A goto to one of the labels that end a handler.
const Instruction* leave_handler(State& state, Transfer how);

// Pops frames down to that depth, and drops the matches that were waiting in them.
void unwind_to(State& state, std::size_t depth);

// Pops the frames above that of the innermost function.
void leave_expressions(State& state);

// The program has come to its end, by a goto or by running into it.
const Instruction* reach_end(State& state);

}  // namespace snobol::engine
