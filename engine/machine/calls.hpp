// Calls, returns and evaluations. Each function here gives the instruction to run next.
//
// A call of a defined function pushes a Frame, and on State::saved the live temporaries and the old values of the
// function's variables. The plain call and return are inline, for the dispatch loop.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Runs any trace functions that are waiting, and then goes to `next`. With `again`, `next` has begun before.
const Instruction* proceed(State& state, const Instruction* next, bool again = false);

const Instruction* notify_and_proceed(State& state, const Instruction* instruction);

[[gnu::always_inline]] inline const Instruction* fail(State& state, const Instruction* instruction) {
  ++state.failures;
  return instruction->target;
}

// Gives the instruction its result.
[[gnu::always_inline]] inline const Instruction* produce(State& state, const Instruction* instruction, Value value) {
  Cell& cell = *instruction->result;
  cell.value = value;
  if (cell.watch) [[unlikely]]
    return notify_and_proceed(state, instruction);
  return instruction + 1;
}

[[gnu::always_inline]] inline const Instruction* produce_or_fail(State& state, const Instruction* instruction,
                                                                 Value value) {
  return value.is_failure() ? fail(state, instruction) : produce(state, instruction, value);
}

// For an instruction that may have set off a trace, whose function then runs before the next.
[[gnu::always_inline]] inline const Instruction* produce_and_proceed(State& state, const Instruction* instruction,
                                                                     Value value) {
  const Instruction* next = produce_or_fail(state, instruction, value);
  return state.pending_traces.empty() ? next : proceed(state, next);
}

// Makes room for `more` values above the temporaries, and gives where they start.
[[gnu::always_inline]] inline Value* push_frame(State& state, const Frame& frame, std::size_t more) {
  state.saved.reserve(frame.live + more);
  state.frames.push(frame);
  Value* top = state.saved.end();
  for (std::size_t index = 0; index < frame.live; ++index) *top++ = state.temporaries[index].value;
  state.saved.set_end(top + more);
  return top;
}

// `top` is where the values above the temporaries started.
[[gnu::always_inline]] inline void pop_frame(State& state, Value* top) {
  SNOBOL_ASSERT(top - state.saved.begin() >= std::int64_t{state.frames.back().live});
  for (std::size_t index = state.frames.pop().live; index-- > 0;) state.temporaries[index].value = *--top;
  state.saved.set_end(top);
}

// Saves the function's variables from `top` on, and gives them their new values. The arguments must be copies, since
// they may have come from those very variables.
template <std::size_t count>
[[gnu::always_inline]] inline Value* bind_variables(const Function& function, Value* top,
                                                    std::span<const Value, count> arguments) {
  Symbol* const* variable = function.variables.data();
  Symbol* const* const end = variable + function.variables.size();
  const auto bind = [&](Value value) {
    Value& cell = (*variable++)->value;
    *top++ = cell;
    cell = value;
  };
  if (function.first_parameter != 0) bind(Value());
#pragma GCC unroll 3
  for (const Value& argument : arguments) bind(argument);
  while (variable != end) bind(Value());
  return top;
}

// Gives the top of the stack below them.
[[gnu::always_inline]] inline Value* restore_variables(const Function& function, Value* top) {
  Symbol* const* const first = function.variables.data();
  for (Symbol* const* variable = first + function.variables.size(); variable != first;) (*--variable)->value = *--top;
  return top;
}

// What choose_builtin keeps in a temporary: a value that no program sees, typed so that the collector follows it.
inline Value builtin_as_value(const Symbol& name) {
  const bool is_builtin = name.function != nullptr && name.function->form == Function::Form::builtin;
  return is_builtin ? Value::reference(Type::code, static_cast<Object*>(name.function)) : Value();
}

// What choose_applied makes of the value `chosen`, given the call's first argument.
Value choose_applied(State& state, Value chosen, Value first_argument);

// Any call that the instruction makes.
const Instruction* call_function(State& state, const Instruction* instruction);

// What a built-in function returns to have another called in its place.
Value hand_over(State& state, Symbol& function, Arguments arguments);

// Any return.
const Instruction* return_from_function(State& state, Transfer how);

// What is left of a return once the call's frame has gone: the first only while statements are remembered.
void remember_return(State& state, const Instruction* call);
const Instruction* finish_return(State& state, const Instruction* call, Value result, Transfer how);

// Runs an unevaluated expression in a frame of that kind.
const Instruction* begin_evaluation(State& state, const Instruction* instruction, Value expression, Frame::Kind kind);

// `value` may be failure.
const Instruction* end_evaluation(State& state, Value value);

// Pops the innermost frame, whatever its kind, and gives nothing back to its caller.
void unwind_frame(State& state);

}  // namespace snobol::engine
