// The memory that native code shares with its helpers, and the values with which it leaves.
#pragma once

#include <exception>

#include "engine/machine/state.hpp"

namespace snobol::engine::native {

// Native code leaves with an instruction's address, and one of these in its low bits.
enum class Leaving : std::uint8_t {
  go = 0,
  go_interpreting = 1,  // Even if the instruction has native code.
  interpret = 2,
  attend = 4,
  compile_match = 6,  // Only when compiling at once: the instruction has met a pattern that it has no code for.
};
constexpr std::uintptr_t leaving_bits = 7;
static_assert(alignof(Instruction) > leaving_bits);

struct Workspace : NativeCode {
  static constexpr std::size_t slot_count = 1024;
  static constexpr std::size_t stack_bytes = std::size_t{1} << 19;

  std::exception_ptr thrown;  // By a helper. An exception can't pass through native code, so it waits here.
  Value result;               // Of a function that has returned.

  // The present match. Native matches never nest, since none of them runs a statement.
  Match match;
  const TrailEntry* captures_end = nullptr;
  std::array<Value, 2> unmatched;  // The text before and after.
  std::byte* stack = nullptr;      // For going back.
  std::uint64_t missed_matches = 0;
  std::array<std::uint64_t, slot_count> slots;  // Not cleared, so that a short run touches none of its pages.
};

inline Workspace& workspace_of(State& state) { return static_cast<Workspace&>(*state.native); }

}  // namespace snobol::engine::native
