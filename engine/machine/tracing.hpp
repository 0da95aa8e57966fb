// Tracing. An event is either reported to the dialect at once, or queued for a function of the program, which runs
// as soon as the present instruction is done.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

void trace_value(State& state, const Trace& trace, Value name, Value value);
void trace_label(State& state, const Symbol& label);
void trace_keyword(State& state, Keyword keyword);

// Reports the failures that have been counted since the last call.
void trace_failures(State& state);

// After the function's frame is pushed and its parameters are set.
void trace_call(State& state, const Function& function);

// Before its frame is popped.
void trace_return(State& state, const Function& function, Transfer how);

void trace_builtin(State& state, const Symbol& name, Arguments arguments, Value result);

}  // namespace snobol::engine
