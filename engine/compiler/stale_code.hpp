// Leaving code that has gone stale, even in the middle of a statement.
//
// When an assumption is revoked, every instruction is made to enter `leave_stale_code` in place of its own handler. Its
// other fields stay, so a call that is under way can still deliver its result. Whichever instruction comes next then
// finds its way to new code:
//
// - At the start of a statement, the unit is compiled again, and the statement starts there.
// - Anywhere else the statement has results waiting in temporaries, and operations that it has begun. So it is compiled
//   once more as a continuation: up to that instruction with the choices of the old era, which puts the same things in
//   the same temporaries, and from there on with the present meanings. The run goes on from that place.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

void mark_all_code_stale(State& state);

// Gives the instruction that stands for `stale` now.
[[gnu::cold]] const Instruction* leave_stale_code(State& state, const Instruction* stale);

// Gives the place in its statement's newest code that a `redirect` instruction asks for.
const Instruction* follow_redirect(State& state, const Instruction* redirect);

}  // namespace snobol::engine
