// Arithmetic on any values, under the integer policy.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// A binary operation. Gives failure, or throws, as the policy says.
Value compute(State& state, core::Operation operation, Value left, Value right);

bool compare(State& state, core::Operation operation, Value left, Value right);

}  // namespace snobol::engine
