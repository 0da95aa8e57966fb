// What must be true of the machine's stacks and heap. Only builds with assertions run these checks.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Between statements: the frames account for every saved value and waiting match, and those for the whole trail.
void check_stacks(const State& state);

// A value that the collector has reached is one that a program could have, and lies in the heap.
void check_value(const State& state, Value value);

}  // namespace snobol::engine
