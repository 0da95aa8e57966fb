// Reads a pattern's structure back out of its steps, so that a watcher is shown what is really being run.
#pragma once

#include "engine/pattern/steps.hpp"

namespace snobol::engine {

// The steps must have been made without optimising. A part's number is the index of its step; a capture's, of the step
// that closes it.
const std::shared_ptr<const PatternPart>& outline_of(Steps& steps);

// A name, an unevaluated expression, a string or an integer, as the program might have written it.
core::Expression expression_for(Value value);

}  // namespace snobol::engine
