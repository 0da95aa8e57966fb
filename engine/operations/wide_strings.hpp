// The functions of strings, for UTF-8 text that isn't all ASCII.
#pragma once

#include <unordered_map>

#include "engine/public/value.hpp"

namespace snobol::engine {

struct State;

// What `replace` has lately been asked to do with such sets. Strings are known by address, as in Translation.
struct WideTranslation {
  Value from = Value::failure();
  Value to;
  std::array<char32_t, 128> ascii{};
  std::unordered_map<char32_t, char32_t> others;
};

Value reverse_wide(State& state, Value text);

// The two sets have the same size.
Value replace_wide(State& state, Value text, Value from, Value to);

// Adds `count` copies of the filler's first character.
Value pad_wide(State& state, Value text, std::uint64_t count, Value filler, bool on_left);

Value character_of_code_point(State& state, std::int64_t code);

// A byte that isn't part of a sequence gives its own value.
std::int64_t first_code_point(Value text);

}  // namespace snobol::engine
