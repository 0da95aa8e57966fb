// What each instruction does. A handler gives the instruction to run next. It deals with the common case itself and
// calls out for the rest, and it is inlined into the dispatch loop.
#pragma once

#include <cmath>
#include <functional>

#include "engine/compiler/stale_code.hpp"
#include "engine/machine/calls.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/gotos.hpp"
#include "engine/machine/matching.hpp"
#include "engine/machine/slow_paths.hpp"
#include "engine/machine/variables.hpp"
#include "engine/operations/concatenation.hpp"
#include "engine/operations/operations.hpp"

#define SNOBOL_HANDLER(name)                                                           \
  [[gnu::always_inline]] inline const Instruction* name([[maybe_unused]] State& state, \
                                                        [[maybe_unused]] const Instruction* self)

namespace snobol::engine::handlers {

using core::Operation;

SNOBOL_HANDLER(nothing) { return self + 1; }

SNOBOL_HANDLER(uncounted) {
  ++state.uncounted;
  return self + 1;
}

SNOBOL_HANDLER(move) { return produce(state, self, *self->a); }

SNOBOL_HANDLER(read) {
  if (!self->symbol->watch) return produce(state, self, self->symbol->value);
  state.current = self;
  return produce_and_proceed(state, self, read_variable(state, *self->symbol));
}

// Arithmetic.

[[gnu::always_inline]] inline bool both_integers(const Instruction* self) {
  return self->a->is_integer() && self->b->is_integer();
}

[[gnu::always_inline]] inline bool both_reals(const Instruction* self) {
  return self->a->is_real() && self->b->is_real();
}

template <typename OnReals>
[[gnu::always_inline]] inline const Instruction* compute_reals(State& state, const Instruction* self,
                                                               Operation operation) {
  if (both_reals(self)) {
    self->note(Sight::reals);
    const double result = OnReals()(self->a->as_real(), self->b->as_real());
    if (std::isnormal(result)) [[likely]]
      return produce(state, self, Value::real(result));
  }
  return compute_slowly(state, self, operation);
}

template <typename OnReals, typename Overflows>
[[gnu::always_inline]] inline const Instruction* compute(State& state, const Instruction* self, Operation operation,
                                                         const Overflows& overflows) {
  if (!both_integers(self)) [[unlikely]]
    return compute_reals<OnReals>(state, self, operation);
  std::int64_t result = 0;
  if (overflows(self->a->as_integer(), self->b->as_integer(), &result) || !state.in_range(result)) [[unlikely]] {
    return compute_slowly(state, self, operation);
  }
  return produce(state, self, Value::integer(result));
}

SNOBOL_HANDLER(add) {
  return compute<std::plus<>>(state, self, Operation::add,
                              [](auto a, auto b, auto* sum) { return __builtin_add_overflow(a, b, sum); });
}

SNOBOL_HANDLER(subtract) {
  return compute<std::minus<>>(state, self, Operation::subtract, [](auto a, auto b, auto* difference) {
    return __builtin_sub_overflow(a, b, difference);
  });
}

SNOBOL_HANDLER(multiply) {
  return compute<std::multiplies<>>(state, self, Operation::multiply, [](auto a, auto b, auto* product) {
    return __builtin_mul_overflow(a, b, product);
  });
}

// No policy touches a positive number divided by another, and a narrow division is much the faster.
[[gnu::always_inline]] inline bool is_plain_division(const Instruction* self) {
  return both_integers(self) && self->a->as_integer() >= 0 && self->b->as_integer() > 0;
}

template <typename Divides>
[[gnu::always_inline]] inline Value divide_plainly(const Instruction* self, const Divides& divides) {
  const auto a = static_cast<std::uint64_t>(self->a->as_integer());
  const auto b = static_cast<std::uint64_t>(self->b->as_integer());
  if (((a | b) >> 32) == 0)
    return Value::integer(divides(static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b)));
  return Value::integer(static_cast<std::int64_t>(divides(a, b)));
}

SNOBOL_HANDLER(divide) {
  if (!is_plain_division(self) || state.policies.integers.exact_division) [[unlikely]] {
    return compute_reals<std::divides<>>(state, self, Operation::divide);
  }
  return produce(state, self, divide_plainly(self, std::divides()));
}

SNOBOL_HANDLER(remainder) {
  if (!is_plain_division(self)) [[unlikely]]
    return compute_slowly(state, self, Operation::remainder);
  return produce(state, self, divide_plainly(self, std::modulus()));
}

template <typename Holds>
[[gnu::always_inline]] inline const Instruction* compare(State& state, const Instruction* self, Operation operation,
                                                         const Holds& holds) {
  if (!both_integers(self)) [[unlikely]] {
    if (!both_reals(self)) return compare_slowly(state, self, operation);
    self->note(Sight::reals);
    return holds(self->a->as_real(), self->b->as_real()) ? self + 1 : engine::fail(state, self);
  }
  return holds(self->a->as_integer(), self->b->as_integer()) ? self + 1 : engine::fail(state, self);
}

SNOBOL_HANDLER(equal) { return compare(state, self, Operation::equal, std::equal_to()); }
SNOBOL_HANDLER(not_equal) { return compare(state, self, Operation::not_equal, std::not_equal_to()); }
SNOBOL_HANDLER(less) { return compare(state, self, Operation::less, std::less()); }
SNOBOL_HANDLER(less_or_equal) { return compare(state, self, Operation::less_or_equal, std::less_equal()); }
SNOBOL_HANDLER(greater) { return compare(state, self, Operation::greater, std::greater()); }
SNOBOL_HANDLER(greater_or_equal) { return compare(state, self, Operation::greater_or_equal, std::greater_equal()); }

SNOBOL_HANDLER(identical) { return engine::identical(*self->a, *self->b) ? self + 1 : engine::fail(state, self); }
SNOBOL_HANDLER(different) { return engine::identical(*self->a, *self->b) ? engine::fail(state, self) : self + 1; }

// Strings.

SNOBOL_HANDLER(size) {
  if (!self->a->is_string()) [[unlikely]]
    return size_slowly(state, self);
  return produce(state, self, Value::integer(static_cast<std::int64_t>(self->a->size())));
}

SNOBOL_HANDLER(utf8_size) {
  if (!self->a->is_string() || !state.heap.characters.is_ascii(*self->a)) [[unlikely]]
    return size_slowly(state, self);
  return produce(state, self, Value::integer(static_cast<std::int64_t>(self->a->size())));
}

// No operation of this kind has more than three operands, and the compiler pads the list to that.
SNOBOL_HANDLER(operate) {
  state.current = self;
  std::array<Value, 3> operands;
  for (std::size_t index = 0; index < operands.size(); ++index) operands[index] = *self->list[index];
  return produce_or_fail(state, self, self->native(state, Arguments(operands.data(), self->count)));
}

SNOBOL_HANDLER(join_two) {
  state.current = self;
  return produce(state, self, join(state, *self->a, *self->b));
}

SNOBOL_HANDLER(concatenate) {
  state.current = self;
  return produce(state, self, join_all(state, {self->list, self->count}));
}

SNOBOL_HANDLER(check_join) {
  state.current = self;
  engine::check_join(state, {self->list, self->count});
  return self + 1;
}

SNOBOL_HANDLER(splice) {
  state.current = self;
  const Value result = join_all(state, {self->list, self->count});
  return produce(
      state, self,
      result.is_string() || !state.policies.strings.replaces_only_with_text ? result : number_to_string(state, result));
}

// Elements and names.

SNOBOL_HANDLER(load_element) {
  const std::size_t place = place_in_vector(*self->a, *self->b);
  if (place == 0) return load_other_element(state, self);
  return produce(state, self, values_of(self->a->as<Array>())[place]);
}

SNOBOL_HANDLER(store_element) {
  const std::size_t place = place_in_vector(*self->a, *self->b);
  if (place == 0) return store_other_element(state, self);
  values_of(self->a->as<Array>())[place] = *self->c;
  return self + 1;
}

SNOBOL_HANDLER(name_element) {
  const std::size_t place = place_in_vector(*self->a, *self->b);
  if (place == 0) return name_other_element(state, self);
  return produce(state, self, element_name(self->a->as<Array>(), place));
}

SNOBOL_HANDLER(load_indexed) { return load_indexed_element(state, self); }
SNOBOL_HANDLER(name_indexed) { return name_indexed_element(state, self); }

SNOBOL_HANDLER(load_name) {
  if (const Symbol* known = state.known_names.find(*self->a); known != nullptr && !known->watch)
    return produce(state, self, known->value);
  state.current = self;
  return produce_and_proceed(state, self, fetch(state, *self->a));
}

SNOBOL_HANDLER(store_name) {
  const Value name = *self->a;
  if (name.type() == Type::element_name && !name.as<Object>()->watched) {
    element_named(name) = *self->b;
  } else if (name.type() == Type::variable_name && !name.as<Symbol>()->watch) {
    name.as<Symbol>()->value = *self->b;
  } else {
    return store_slowly(state, self, name, *self->b);
  }
  return self + 1;
}

SNOBOL_HANDLER(resolve_name) {
  state.current = self;
  return produce(state, self, engine::resolve_name(state, *self->a));
}

SNOBOL_HANDLER(expose_name) {
  state.current = self;
  return produce(state, self, engine::expose_name(state, *self->a));
}

SNOBOL_HANDLER(name_keyword) { return name_computed_keyword(state, self); }

// Matching.

SNOBOL_HANDLER(check_argument) {
  const Value argument = *self->a;
  const bool is_plain = takes_set(static_cast<Operation>(self->count))
                            ? argument.is_string() && !argument.is_null()
                            : argument.is_integer() && argument.as_integer() >= 0;
  return is_plain || passes_check(state, self) ? self + 1 : engine::fail(state, self);
}

SNOBOL_HANDLER(check_operands) { return passes_check(state, self) ? self + 1 : engine::fail(state, self); }
SNOBOL_HANDLER(check_parts) { return check_operands(state, self); }
SNOBOL_HANDLER(check_length) { return check_operands(state, self); }

SNOBOL_HANDLER(match) { return begin_match(state, self); }
SNOBOL_HANDLER(match_for_text) { return begin_match(state, self); }
SNOBOL_HANDLER(match_and_split) { return begin_match(state, self); }
SNOBOL_HANDLER(match_and_delete) { return begin_match(state, self); }
SNOBOL_HANDLER(resume_match) { return continue_match(state, {}); }

// Calls.

// The record whose field the call selects, if it is of the type that the field saw last and unwatched; else null.
[[gnu::always_inline]] inline Record* record_for_field(const Function& field, const Instruction* self) {
  return self->count == 1 ? field.recent_record(*self->list[0]) : nullptr;
}

template <std::size_t count>
[[gnu::always_inline]] inline const Instruction* call_defined(State& state, const Instruction* self,
                                                              Function& function) {
  const Statement* entry = function.entry->label;
  const std::uint32_t live = self->live;
  if (state.careful_calls || entry == nullptr || function.parameters < static_cast<int>(count) ||
      state.frames.is_full() || !state.saved.has_room(live + function.variables.size())) [[unlikely]] {
    return call_function(state, self);
  }
  std::array<Value, count> arguments;
#pragma GCC unroll 3
  for (std::size_t index = 0; index != count; ++index) arguments[index] = *self->list[index];
  Value* top = state.saved.end();
  for (const Cell& temporary : std::span(state.temporaries.near(), live)) *top++ = temporary.value;
  state.saved.set_end(bind_variables(function, top, std::span<const Value, count>(arguments)));
  state.frames.push_unchecked({.instruction = self, .owner = &function, .live = live, .plain = true});
  return entry->entry;
}

[[gnu::always_inline]] inline const Instruction* construct(State& state, const Instruction* self,
                                                           const Function& constructor) {
  state.current = self;
  Record* record = Record::make(state.heap, constructor.type, static_cast<std::uint32_t>(constructor.parameters));
  std::size_t index = 0;
  for (Value& field : std::span(values_of(record) + Record::first, static_cast<std::size_t>(constructor.parameters))) {
    field = index < self->count ? *self->list[index] : Value();
    ++index;
  }
  return produce(state, self, Value::reference(Type::record, record));
}

template <std::size_t count>
[[gnu::always_inline]] inline const Instruction* call_with_few(State& state, const Instruction* self) {
  Function* function = self->symbol->function;
  if (function == nullptr) [[unlikely]]
    return call_function(state, self);
  if (function->form == Function::Form::defined) return call_defined<count>(state, self, *function);
  if (count == 1 && function->form == Function::Form::field) {
    if (Record* record = record_for_field(*function, self))
      return produce(state, self, values_of(record)[function->recent.place]);
  }
  return function->form == Function::Form::constructor ? construct(state, self, *function) : call_function(state, self);
}

SNOBOL_HANDLER(choose_builtin) { return produce(state, self, builtin_as_value(*self->symbol)); }

SNOBOL_HANDLER(choose_applied) {
  state.current = self;
  return produce(state, self, engine::choose_applied(state, self->result->value, *self->a));
}

SNOBOL_HANDLER(call) { return call_function(state, self); }
SNOBOL_HANDLER(call_0) { return call_with_few<0>(state, self); }
SNOBOL_HANDLER(call_1) { return call_with_few<1>(state, self); }
SNOBOL_HANDLER(call_2) { return call_with_few<2>(state, self); }
SNOBOL_HANDLER(call_3) { return call_with_few<3>(state, self); }

SNOBOL_HANDLER(call_for_name) {
  const Function* function = self->symbol->function;
  if (function != nullptr && function->form == Function::Form::field && self->b == nullptr) {
    if (Record* record = record_for_field(*function, self))
      return produce(state, self, element_name(record, function->recent.place));
  }
  return call_function(state, self);
}

SNOBOL_HANDLER(yield) { return end_evaluation(state, *self->a); }

SNOBOL_HANDLER(yield_failure) {
  --state.failures;
  return end_evaluation(state, Value::failure());
}

[[gnu::always_inline]] inline const Instruction* return_to_caller(State& state, const Instruction* self, Transfer how) {
  if (state.careful_calls || state.frames.empty() || !state.frames.back().plain) [[unlikely]] {
    state.current = self;
    return return_from_function(state, how);
  }
  const Frame& frame = state.frames.pop();
  SNOBOL_ASSERT(frame.kind == Frame::Kind::call && frame.live <= Temporaries::near_count);
  const Instruction* caller = frame.instruction;
  const auto& function = *static_cast<Function*>(frame.owner);
  Value result;
  result = function.name->value;
  Value* top = restore_variables(function, state.saved.end());
  Cell* const first = state.temporaries.near();
  for (Cell* temporary = first + frame.live; temporary != first;) (--temporary)->value = *--top;
  state.saved.set_end(top);
  state.last_return = how;
  if (state.remembers_statements) [[unlikely]]
    remember_return(state, caller);
  return how == Transfer::return_failure ? engine::fail(state, caller) : produce(state, caller, result);
}

SNOBOL_HANDLER(return_value) { return return_to_caller(state, self, Transfer::return_value); }
SNOBOL_HANDLER(return_failure) { return return_to_caller(state, self, Transfer::return_failure); }

SNOBOL_HANDLER(return_name) {
  state.current = self;
  return return_from_function(state, Transfer::return_name);
}

// Control.

SNOBOL_HANDLER(jump) { return self->target; }

SNOBOL_HANDLER(go_to_label) {
  state.current = self;
  return engine::go_to_label(state, *self->symbol);
}

SNOBOL_HANDLER(go_to_name) {
  if (const Symbol* known = state.known_names.find(*self->a);
      known != nullptr && known->label != nullptr && !known->label_traced)
    return known->label->entry;
  state.current = self;
  return engine::go_to_name(state, *self->a);
}

SNOBOL_HANDLER(go_to_code) {
  state.current = self;
  return engine::go_to_code(*self->a);
}

SNOBOL_HANDLER(transfer) {
  state.current = self;
  return engine::transfer(state, static_cast<Transfer>(self->count));
}

SNOBOL_HANDLER(fail) { return engine::fail(state, self); }

SNOBOL_HANDLER(forget_failure) {
  --state.failures;
  return self + 1;
}

SNOBOL_HANDLER(trace_failure) { return trace_failure_now(state, self); }
SNOBOL_HANDLER(raise) { raise_fault(state, self); }
SNOBOL_HANDLER(redirect) { return follow_redirect(state, self); }
SNOBOL_HANDLER(leave_stale_code) { return engine::leave_stale_code(state, self); }

SNOBOL_HANDLER(end) {
  state.current = self;
  const auto kind = static_cast<Outcome::Kind>(self->count);
  return kind == Outcome::Kind::ended ? reach_end(state) : end_run(state, kind);
}

}  // namespace snobol::engine::handlers

#undef SNOBOL_HANDLER
