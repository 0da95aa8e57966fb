// The conversions that happen without being asked for.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

[[noreturn]] void string_overflow();

// For a string, or two that are to be joined, with more bytes than the limit: an error if it has more characters too.
[[gnu::cold]] void check_length(State& state, Value text, Value more = {});

Value number_to_string(State& state, Value number);

// A string or a number as a string; anything else is an error.
inline Value to_string(State& state, Value value) { return value.is_string() ? value : number_to_string(state, value); }

// An integer or a real; failure if the value is neither, nor a string that reads as one.
Value to_number(const State& state, Value value);

// Reals are truncated. Anything that isn't a number is an error.
std::int64_t to_integer(const State& state, Value value);

// Any value as a string: what output shows.
Value image_of(State& state, Value value);

std::string_view type_name_of(Value value);

// The engine's name for a variable or a type, as text for the program; and a variable's as the program's name for it.
Value shown_name(State& state, std::string_view name);
Value name_for_program(State& state, std::string_view name);

// Tabs count as blanks if the policies say so.
inline std::string_view without_trailing_blanks(const State& state, std::string_view text) {
  const char other = state.policies.strings.trim_tabs ? '\t' : ' ';
  while (!text.empty() && (text.back() == ' ' || text.back() == other)) text.remove_suffix(1);
  return text;
}

// Room for a new string, which is an error if it is longer than the program allows.
char* allocate_string(State& state, std::uint64_t bytes, std::uint64_t characters);

}  // namespace snobol::engine
