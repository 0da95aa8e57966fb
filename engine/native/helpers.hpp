// The C++ functions that native code calls. None of them throws.
#pragma once

#include "engine/native/workspace.hpp"

namespace snobol::engine::native::helpers {

// Does the rest of an instruction. It gives 0 to go on to the next, and otherwise where to go, with Leaving bits.
using Finisher = std::uintptr_t (*)(State&, const Instruction*) noexcept;

Finisher handler_for(Opcode opcode);  // The interpreter's.

std::uintptr_t miss_match(State& state, const Instruction* self) noexcept;        // Has the interpreter match instead.
std::uintptr_t finish_match(State& state, const Instruction* self) noexcept;      // From Workspace::match.
std::uintptr_t join_unmatched(State& state, const Instruction* self) noexcept;    // From Workspace::unmatched.
std::uintptr_t finish_call(State& state, const Instruction* self) noexcept;       // From Workspace::result.
std::uintptr_t notify_of_result(State& state, const Instruction* self) noexcept;  // That it has stored.

// These take at most two words after the state.
void remember_return(State& state, const Instruction* call) noexcept;
Value text_of_integer(State& state, Value number) noexcept;  // Failure if it isn't one, or memory is short.
bool is_ascii(State& state, Value text) noexcept;
bool may_go_on_matching(State& state) noexcept;  // False after an interrupt.
Value quick_value_of(State& state, const Step* step) noexcept;

// The cursor after a primitive whose set is an expression's value. The subject is in Workspace::match.
constexpr std::int64_t mismatched = -1;
constexpr std::int64_t needs_interpreter = -2;
std::int64_t end_of_computed_set(State& state, const Step* step, std::size_t cursor) noexcept;

// Whether the operands that the steps were made for still have the same values, though perhaps at other addresses.
bool renew_bindings(State& state, Steps* steps) noexcept;

struct TableEntry {
  Value* value;  // Null if the key is absent.
  std::size_t number;
};
TableEntry find_entry(State& state, Table* table, Value key) noexcept;

}  // namespace snobol::engine::native::helpers
