#include "engine/operations/concatenation.hpp"

#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

// Strings and integers, at least two of them not null, in at most `most` characters. Digits are written in place.
[[gnu::always_inline]] inline Value join_texts(State& state, std::span<const Value* const> parts, std::size_t most) {
  while (parts.front()->is_null()) parts = parts.subspan(1);
  Value head;
  if (parts.front()->is_string()) {
    head = *parts.front();
    parts = parts.subspan(1);
  }
  char* start = state.heap.strings.extend(head, most - head.size());
  char* end = start + head.size();
  for (const Value* part : parts)
    end = part->is_string() ? copy_text(end, *part) : write_integer(end, part->as_integer());
  state.heap.strings.finish(end);
  const auto size = static_cast<std::size_t>(end - start);
  if (size > state.longest_string) [[unlikely]]
    string_overflow();
  return string_at(start, size);
}

Value join_one_by_one(State& state, std::span<const Value* const> parts) {
  Value joined;
  for (const Value* part : parts) joined = join(state, joined, *part);
  return joined;
}

}  // namespace

Value as_pattern_operand(State& state, Value value) {
  return value.type() == Type::pattern || value.type() == Type::expression ? value : to_string(state, value);
}

Value join_others(State& state, Value left, Value right) {
  if (left.is_null()) return right;
  if (right.is_null()) return left;
  if (left.type() <= Type::integer && right.type() <= Type::integer) {
    const std::array<const Value*, 2> parts = {&left, &right};
    return join_texts(state, parts, left.size() + right.size() + 2 * longest_integer_text);
  }
  left = as_pattern_operand(state, left);
  right = as_pattern_operand(state, right);
  if (left.is_string() && right.is_string()) return join_strings(state, left, right);
  return make_pattern(state.heap, core::Operation::concatenate, left, right);
}

Value join_all(State& state, std::span<const Value* const> parts) {
  std::size_t most = 0;
  std::size_t present = 0;
  for (const Value* part : parts) {
    if (part->type() > Type::integer) [[unlikely]]
      return join_one_by_one(state, parts);
    most += part->is_integer() ? longest_integer_text : part->size();
    present += part->is_null() ? 0 : 1;
  }
  return present > 1 ? join_texts(state, parts, most) : join_one_by_one(state, parts);
}

}  // namespace snobol::engine
