// The notes under a run-time error that say which calls led to it.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// A line for each call above this depth of frames, the innermost first. Repeats of one call share a line, and the
// middle of a long chain is left out, so the text is short however deep the calls go.
std::string describe_call_chain(const State& state, std::size_t depth = 0);

}  // namespace snobol::engine
