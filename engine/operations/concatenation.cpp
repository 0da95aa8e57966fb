#include "engine/operations/concatenation.hpp"

#include <algorithm>

#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

// The string `head` and then strings and integers, in at most `most` characters in all. Digits are written in place.
[[gnu::always_inline]] inline Value append_texts(State& state, Value head, std::span<const Value* const> parts,
                                                 std::size_t most) {
  char* start = state.heap.strings.extend(head, most - head.size());
  char* end = start + head.size();
  for (const Value* part : parts)
    end = part->is_string() ? copy_text(end, *part) : write_integer(end, part->as_integer());
  state.heap.strings.finish(end);
  const auto size = static_cast<std::size_t>(end - start);
  if (size > state.longest_string) [[unlikely]]
    check_length(state, string_at(start, size));
  return string_at(start, size);
}

std::size_t room_for(std::span<const Value* const> parts) {
  std::uint64_t most = 0;
  for (const Value* part : parts) most += part->is_integer() ? longest_integer_text : part->size();
  return to_size(most);
}

// Builds the result around the part at `longest`, so that only the others need be copied.
Value join_around(State& state, std::span<const Value* const> parts, std::size_t longest) {
  const auto before = parts.first(longest);
  const auto after = parts.subspan(longest + 1);
  const Value front = append_texts(state, {}, before, room_for(before));
  const std::size_t more = room_for(after);
  const Value head = state.heap.strings.prepend(front, *parts[longest], more);
  if (more != 0) return append_texts(state, head, after, head.size() + more);
  if (head.size() > state.longest_string) check_length(state, head);
  return head;
}

// Strings and integers, at least two of them not null, in at most `most` characters.
[[gnu::always_inline]] inline Value join_texts(State& state, std::span<const Value* const> parts, std::size_t most) {
  while (parts.front()->is_null()) parts = parts.subspan(1);
  if (most > StringSpace::shortest_reserved && parts.front()->size() < most / 2) [[unlikely]] {
    const auto is_long = [&](const Value* part) {
      return part->size() >= std::max(StringSpace::shortest_reserved, most / 2);
    };
    if (const auto longest = std::find_if(parts.begin(), parts.end(), is_long); longest != parts.end())
      return join_around(state, parts, static_cast<std::size_t>(longest - parts.begin()));
  }
  const bool has_head = parts.front()->is_string();
  return append_texts(state, has_head ? *parts.front() : Value(), parts.subspan(has_head ? 1 : 0), most);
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
  std::uint64_t most = 0;
  std::size_t present = 0;
  for (const Value* part : parts) {
    if (part->type() > Type::integer) [[unlikely]]
      return join_one_by_one(state, parts);
    most += part->is_integer() ? longest_integer_text : part->size();
    present += part->is_null() ? 0 : 1;
  }
  return present > 1 ? join_texts(state, parts, to_size(most)) : join_one_by_one(state, parts);
}

void check_join(State& state, std::span<const Value* const> parts) {
  std::uint64_t most = 0;
  bool are_plain = true;
  for (const Value* part : parts) {
    if (part->type() == Type::pattern) continue;
    are_plain &= part->type() <= Type::integer;
    most += part->is_string() ? part->size() : longest_integer_text;
  }
  if (!are_plain || most > state.longest_string) [[unlikely]]
    join_one_by_one(state, parts);
}

}  // namespace snobol::engine
