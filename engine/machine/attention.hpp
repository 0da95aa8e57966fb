// Everything that is done between statements only now and then: collecting, limits, interrupts,
// traces of statements and the observer. A statement takes one unit of fuel, and comes here when there is none; what
// needs attention sooner empties the tank.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// The statement that `first` starts has found no fuel. Gives the instruction to run next.
[[gnu::cold]] const Instruction* attend(State& state, const Instruction* first);

// Lets a statement that has been counted already start, and `more` statements after it.
void admit(State& state, std::int64_t more);

inline bool take_interrupt(State& state) {
  return std::exchange(state.interrupted, false) || state.system_host.take_interrupt();
}

[[noreturn]] void raise_interrupt();

// An interrupt is looked for on both sides of whatever reaches outside the machine. So however much fuel is left, a
// program does nothing more that can be seen, and after a wait no further statement starts.
[[gnu::always_inline]] inline void check_interrupt(State& state) {  // Before: throws.
  if (!state.observer && take_interrupt(state)) raise_interrupt();
}
void notice_interrupt(State& state);  // After: stops the next statement.

[[gnu::cold]] void attend_to_step(State& state);

// Counts a step that isn't a statement, so that no loop escapes the limit or an interrupt. Throws if the run must stop.
[[gnu::always_inline]] inline void count_step(State& state) {
  if (--state.matching_fuel < 0) [[unlikely]]
    attend_to_step(state);
}

}  // namespace snobol::engine
