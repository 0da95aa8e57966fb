// Functions of strings, and the comparisons of text and of identity.
#include <algorithm>
#include <functional>
#include <numeric>

#include "engine/operations/concatenation.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/pattern.hpp"

namespace snobol::engine {
namespace {

Value text_argument(Machine& machine, Value argument) { return to_string(state_of(machine), argument); }

CharacterIndex& characters_of(Machine& machine) { return state_of(machine).heap.characters; }

// Like copy_text, it may write as far as the padding after the bytes.
void fill(char* bytes, char character, std::size_t size) {
  size <= string_padding ? std::memset(bytes, character, string_padding) : std::memset(bytes, character, size);
}

template <typename Holds>
Value compare_texts(Machine& machine, Arguments arguments) {
  const Value left = text_argument(machine, arguments[0]);
  const Value right = text_argument(machine, arguments[1]);
  return Value::null_if(Holds()(left.view(), right.view()));
}

template <bool wanted>
Value texts_are_equal(Machine& machine, Arguments arguments) {
  if (arguments[0].is_integer() && arguments[1].is_integer())
    return Value::null_if(arguments[0].same_bits(arguments[1]) == wanted);
  const Value left = text_argument(machine, arguments[0]);
  return Value::null_if(same_text(left, text_argument(machine, arguments[1])) == wanted);
}

template <bool wanted>
Value values_are_identical(Machine& /*machine*/, Arguments arguments) {
  return Value::null_if(identical(arguments[0], arguments[1]) == wanted);
}

Value concatenate_values(Machine& machine, Arguments arguments) {
  Value joined;
  for (const Value& part : arguments) joined = join(state_of(machine), joined, part);
  return joined;
}

Value size_of_text(Machine& machine, Arguments arguments) {
  return Value::integer(static_cast<std::int64_t>(characters_of(machine).size(text_argument(machine, arguments[0]))));
}

Value trim_text(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  return text.slice(0, without_trailing_blanks(state_of(machine), text.view()).size());
}

Value reverse_text(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  if (!characters_of(machine).is_plain(text)) return reverse_wide(state_of(machine), text);
  char* bytes = allocate_string(state_of(machine), text.size(), text.size());
  std::reverse_copy(text.data(), text.data() + text.size(), bytes);
  return string_at(bytes, text.size());
}

// By doubling, so that a large count takes little memory.
Value duplicate_pattern(State& state, Value pattern, std::int64_t count) {
  if (count < 0) return Value::failure();
  Value joined = make_pattern(state.heap, core::Operation::length, Value::integer(0));
  for (; count != 0; count /= 2) {
    if (count % 2 != 0) joined = join(state, joined, pattern);
    if (count > 1) pattern = join(state, pattern, pattern);
  }
  return joined;
}

Value duplicate_text(Machine& machine, Arguments arguments) {
  const bool is_pattern = arguments[0].type() == Type::pattern || arguments[0].type() == Type::expression;
  if (is_pattern && state_of(machine).policies.strings.repeats_patterns)
    return duplicate_pattern(state_of(machine), arguments[0], to_integer(state_of(machine), arguments[1]));
  const Value text = text_argument(machine, arguments[0]);
  const std::int64_t count = to_integer(state_of(machine), arguments[1]);
  if (count < 0) return Value::failure();
  if (count == 0 || text.is_null()) return {};
  std::uint64_t wanted = 0;
  if (__builtin_mul_overflow(text.size(), count, &wanted)) string_overflow();
  char* bytes = allocate_string(state_of(machine), wanted, characters_of(machine).size(text) * count);
  const std::size_t size = to_size(wanted);
  if (text.size() == 1) {
    fill(bytes, text.data()[0], size);
  } else {
    copy_text(bytes, text);
    for (std::size_t done = text.size(); done < size; done *= 2)
      std::memcpy(bytes + done, bytes, std::min(done, size - done));
  }
  return string_at(bytes, size);
}

Translation& translation_slot(State& state, Value from, Value to) {
  const std::uint64_t key =
      static_cast<std::uint64_t>(from.as_integer()) * 3 + static_cast<std::uint64_t>(to.as_integer());
  return state.translations[scramble(key) % state.translations.size()];
}

bool is_translated(State& state, Value from, Value to) {
  const Translation& translation = translation_slot(state, from, to);
  return translation.from.same_bits(from) && translation.to.same_bits(to) && state.limits.optimize;
}

const Translation& translation_for(State& state, Value from, Value to) {
  Translation& translation = translation_slot(state, from, to);
  if (is_translated(state, from, to)) return translation;
  translation.from = from;
  translation.to = to;
  static constexpr std::array<char, 256> unchanged = [] {
    std::array<char, 256> table{};
    for (std::size_t code = 0; code < table.size(); ++code) table[code] = static_cast<char>(code);
    return table;
  }();
  translation.table = unchanged;
  for (std::size_t index = 0; index < from.size(); ++index) {
    translation.table[static_cast<unsigned char>(from.data()[index])] = to.data()[index];
  }
  return translation;
}

Value replace_characters(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  const Value from = text_argument(machine, arguments[1]);
  const Value to = text_argument(machine, arguments[2]);
  CharacterIndex& characters = characters_of(machine);
  const bool are_plain = !characters.is_utf8() || is_translated(state_of(machine), from, to) ||
                         (characters.is_ascii(from) && characters.is_ascii(to));
  const bool are_unequal =
      from.is_null() || (are_plain ? from.size() != to.size() : characters.size(from) != characters.size(to));
  if (are_unequal && state_of(machine).policies.strings.unequal_sets_are_error)
    throw Exception{Fault::illegal_argument};
  if (text.is_null()) return text;
  if (are_unequal) return Value::failure();
  if (!are_plain) return replace_wide(state_of(machine), text, from, to);
  const char* table = translation_for(state_of(machine), from, to).table.data();
  char* bytes = state_of(machine).heap.strings.allocate(text.size());
  const auto* source = text.as<const unsigned char>();
#pragma GCC unroll 4
  for (std::size_t index = 0; index < text.size(); ++index) bytes[index] = table[source[index]];
  return string_at(bytes, text.size());
}

Value take_substring(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  const std::size_t start = to_size(to_integer(state_of(machine), arguments[1])) - 1;
  const auto length = to_size(to_integer(state_of(machine), arguments[2]));
  const bool is_plain = characters_of(machine).is_plain(text);
  const std::size_t size = is_plain ? text.size() : characters_of(machine).size(text);
  if (start > size || length > size - start) return Value::failure();
  const std::size_t end = length == 0 ? size : start + length;
  return is_plain ? text.slice(start, end - start) : characters_of(machine).between(text, start, end);
}

template <bool on_left>
Value pad_text(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  const std::int64_t wanted = to_integer(state_of(machine), arguments[1]);
  const Value filler = text_argument(machine, arguments[2]);
  if (wanted < 0 && state_of(machine).policies.strings.negative_width_is_error) throw Exception{Fault::negative_number};
  const std::size_t present = characters_of(machine).size(text);
  if (wanted <= static_cast<std::int64_t>(present)) return text;
  const std::uint64_t gap = static_cast<std::uint64_t>(wanted) - present;
  if (!characters_of(machine).is_plain(filler)) return pad_wide(state_of(machine), text, gap, filler, on_left);
  char* bytes = allocate_string(state_of(machine), text.size() + gap, present + gap);
  const char character = filler.is_null() ? ' ' : filler.data()[0];
  if (on_left) fill(bytes, character, to_size(gap));
  copy_text(on_left ? bytes + gap : bytes, text);
  if (!on_left) fill(bytes + text.size(), character, to_size(gap));
  return string_at(bytes, to_size(text.size() + gap));
}

Value character_of_code(Machine& machine, Arguments arguments) {
  const std::int64_t code = to_integer(state_of(machine), arguments[0]);
  if (code > 127 && characters_of(machine).is_utf8()) return character_of_code_point(state_of(machine), code);
  if (code < 0 || code > 255) throw Exception{code < 0 ? Fault::negative_number : Fault::illegal_argument};
  char* bytes = state_of(machine).heap.strings.allocate(1);
  *bytes = static_cast<char>(code);
  return string_at(bytes, 1);
}

Value code_of_character(Machine& machine, Arguments arguments) {
  const Value text = text_argument(machine, arguments[0]);
  if (text.is_null()) return Value::failure();
  const unsigned char first = *text.as<const unsigned char>();
  return Value::integer(first > 127 && characters_of(machine).is_utf8() ? first_code_point(text) : first);
}

}  // namespace

std::span<const OperationEntry> string_operations() {
  using core::Operation;
  static constexpr auto entries = std::to_array<OperationEntry>({
      {Operation::text_equal, texts_are_equal<true>},
      {Operation::text_not_equal, texts_are_equal<false>},
      {Operation::text_less, compare_texts<std::less<>>},
      {Operation::text_less_or_equal, compare_texts<std::less_equal<>>},
      {Operation::text_greater, compare_texts<std::greater<>>},
      {Operation::text_greater_or_equal, compare_texts<std::greater_equal<>>},
      {Operation::identical, values_are_identical<true>},
      {Operation::different, values_are_identical<false>},
      {Operation::concatenate, concatenate_values},
      {Operation::size, size_of_text},
      {Operation::trim, trim_text},
      {Operation::reverse, reverse_text},
      {Operation::duplicate, duplicate_text},
      {Operation::replace, replace_characters},
      {Operation::substring, take_substring},
      {Operation::pad_left, pad_text<true>},
      {Operation::pad_right, pad_text<false>},
      {Operation::character, character_of_code},
      {Operation::ordinal, code_of_character},
  });
  return entries;
}

}  // namespace snobol::engine
