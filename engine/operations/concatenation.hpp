// Concatenation. The longest string is extended where it lies if it can be, so a loop of S = S X, or of S = X S, takes
// linear time.
#pragma once

#include <span>

#include "engine/machine/conversions.hpp"

namespace snobol::engine {

inline Value join_strings(State& state, Value left, Value right) {
  if (right.is_null()) return left;
  if (left.is_null()) return right;
  const std::size_t size = left.size() + right.size();
  if (size > state.longest_string) [[unlikely]]
    check_length(state, left, right);
  if (right.size() >= StringSpace::shortest_reserved && left.size() < right.size()) [[unlikely]]
    return state.heap.strings.prepend(left, right, 0);
  char* start = state.heap.strings.extend(left, right.size());
  state.heap.strings.finish(copy_text(start + left.size(), right));
  return string_at(start, size);
}

Value join_others(State& state, Value left, Value right);

inline Value join(State& state, Value left, Value right) {
  return left.is_string() && right.is_string() ? join_strings(state, left, right) : join_others(state, left, right);
}

Value join_all(State& state, std::span<const Value* const> parts);

// Raises the error that joining them would, if any, and nearly always without joining them.
void check_join(State& state, std::span<const Value* const> parts);

inline bool can_be_in_pattern(Value value) {
  return value.is_text() || value.type() == Type::pattern || value.type() == Type::expression ||
         value.type() == Type::variable_name;
}

// A value as an operand of a pattern: a string, a pattern or an expression. Anything but those and numbers is an error.
Value as_pattern_operand(State& state, Value value);

}  // namespace snobol::engine
