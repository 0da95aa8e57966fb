// Where the interpreter and the matcher meet. Each function gives the instruction to run next.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// Any of the four matching instructions.
const Instruction* begin_match(State& state, const Instruction* instruction);

// Runs one of the three checking instructions. Throws if an operand is wrong; false if that is only a failure.
bool passes_check(State& state, const Instruction* check);

// Puts the operands into the steps of the instruction's site. False if one makes the statement fail; throws if wrong.
bool prepare_site(State& state, const Instruction* instruction);

// For a match that has succeeded elsewhere, and left that many captures just above the trail.
const Instruction* finish_match(State& state, const Match& match, std::size_t captures);

// Goes on with the innermost match, given the value that it was waiting for.
const Instruction* continue_match(State& state, Value awaited);

}  // namespace snobol::engine
