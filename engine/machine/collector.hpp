// The collector: marks from the roots with a list of work, never by recursion; moves the live strings; and sweeps.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Only where no temporary is live; see state.hpp.
void collect(State& state);

}  // namespace snobol::engine
