// Finds the words for an error, from what the failing instruction was doing.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Does nothing if the error has its wording.
void word_error(State& state, Error& error);

}  // namespace snobol::engine
