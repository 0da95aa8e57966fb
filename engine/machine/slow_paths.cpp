#include "engine/machine/slow_paths.hpp"

#include "common/text/characters.hpp"
#include "engine/machine/calls.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/operand_list.hpp"
#include "engine/machine/tracing.hpp"
#include "engine/machine/variables.hpp"
#include "engine/operations/arithmetic.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

// Strings count as text only if they are what native code reads: a few digits.
void note_operands(const Instruction* self) {
  const auto is_plain = [](Value value) {
    return value.is_integer() || (value.is_string() && value.size() <= most_plain_digits &&
                                  std::all_of(value.data(), value.data() + value.size(), is_digit));
  };
  if (self->has_seen(Sight::other)) return;
  if (self->a->is_real() || self->b->is_real()) return self->note(Sight::reals);
  const bool has_text = self->a->is_string() || self->b->is_string();
  self->note(has_text && is_plain(*self->a) && is_plain(*self->b) ? Sight::text : Sight::other);
}

// The entry for a<b>, if `a` is a table with no watches and the entry is there or can be made.
template <bool adds = true>
[[gnu::always_inline]] inline std::uint32_t plain_table_entry(State& state, const Instruction* self) {
  state.current = self;
  if (self->a->type() != Type::table || self->a->as<Table>()->watched) return HashIndex::none;
  self->note(Sight::table);
  return self->a->as<Table>()->entry_for<adds>(state.heap, *self->b);
}

// The place of a<I,J> as in its name, if `a` is an unwatched matrix and both are integers within bounds; else 0.
[[gnu::always_inline]] inline std::size_t place_in_matrix(const Instruction* self) {
  if (self->a->type() != Type::array || self->count != 2) return 0;
  Array& array = *self->a->as<Array>();
  if (array.rank != 2 || array.watched) return 0;
  std::size_t place = 0;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const Dimension& bounds = array.dimensions()[axis];
    const Value& subscript = *self->list[axis];
    const std::uint64_t offset =
        static_cast<std::uint64_t>(subscript.as_integer()) - static_cast<std::uint64_t>(bounds.lower);
    if (!subscript.is_integer() || offset >= bounds.extent) return 0;
    place = static_cast<std::size_t>(place * bounds.extent + offset);
  }
  return Array::first + place;
}

}  // namespace

const Instruction* compute_slowly(State& state, const Instruction* self, core::Operation operation) {
  state.current = self;
  note_operands(self);
  return produce_or_fail(state, self, compute(state, operation, *self->a, *self->b));
}

const Instruction* compare_slowly(State& state, const Instruction* self, core::Operation operation) {
  state.current = self;
  note_operands(self);
  return compare(state, operation, *self->a, *self->b) ? self + 1 : fail(state, self);
}

const Instruction* size_slowly(State& state, const Instruction* self) {
  self->note(Sight::other);
  state.current = self;
  return produce(state, self,
                 Value::integer(static_cast<std::int64_t>(state.heap.characters.size(to_string(state, *self->a)))));
}

const Instruction* load_other_element(State& state, const Instruction* self) {
  if (self->b->is_string()) self->note(Sight::text);
  const std::uint32_t entry = state.policies.structures.reading_adds_key ? plain_table_entry(state, self)
                                                                         : plain_table_entry<false>(state, self);
  if (entry != HashIndex::none) return produce(state, self, self->a->as<Table>()->entries[entry].value);
  return produce_and_proceed(state, self, fetch_element(state, *self->a, {self->b, 1}));
}

const Instruction* store_other_element(State& state, const Instruction* self) {
  if (const std::uint32_t entry = plain_table_entry(state, self); entry != HashIndex::none) {
    self->a->as<Table>()->entries[entry].value = *self->c;
    return self + 1;
  }
  const Value name = name_element_to_store(state, *self->a, {self->b, 1});
  return name.is_failure() ? fail(state, self) : store_slowly(state, self, name, *self->c);
}

const Instruction* name_other_element(State& state, const Instruction* self) {
  const std::uint32_t entry = plain_table_entry(state, self);
  if (entry != HashIndex::none) return produce(state, self, element_name(self->a->as<Table>(), entry));
  return produce_or_fail(state, self, name_element_to_store(state, *self->a, {self->b, 1}));
}

const Instruction* load_indexed_element(State& state, const Instruction* self) {
  if (const std::size_t place = place_in_matrix(self))
    return produce(state, self, values_of(self->a->as<Array>())[place]);
  state.current = self;
  return produce_and_proceed(state, self,
                             fetch_element(state, *self->a, OperandList(self->list, self->count).values()));
}

const Instruction* name_indexed_element(State& state, const Instruction* self) {
  if (const std::size_t place = place_in_matrix(self))
    return produce(state, self, element_name(self->a->as<Array>(), place));
  state.current = self;
  return produce_or_fail(state, self,
                         name_element_to_store(state, *self->a, OperandList(self->list, self->count).values()));
}

const Instruction* store_slowly(State& state, const Instruction* self, Value name, Value value) {
  state.current = self;
  assign(state, name, value);
  return proceed(state, self + 1);
}

const Instruction* name_computed_keyword(State& state, const Instruction* self) {
  state.current = self;
  const Value keyword =
      self->a->type() == Type::variable_name ? find_keyword(state, self->a->as<Symbol>()->name) : Value::failure();
  if (keyword.is_failure()) throw Exception{Fault::unknown_keyword};
  return produce(state, self, keyword);
}

const Instruction* trace_failure_now(State& state, const Instruction* self) {
  state.current = self;
  trace_failures(state);
  return proceed(state, self + 1);
}

void raise_fault(State& state, const Instruction* self) {
  state.current = self;
  throw Exception{static_cast<Fault>(self->count)};
}

}  // namespace snobol::engine
