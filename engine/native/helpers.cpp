#include "engine/native/helpers.hpp"

#include "engine/machine/attention.hpp"
#include "engine/machine/handlers.hpp"
#include "engine/native/pattern_plan.hpp"
#include "engine/pattern/quick_value.hpp"

namespace snobol::engine::native::helpers {
namespace {

template <typename Work>
[[gnu::always_inline]] inline std::uintptr_t finish(State& state, const Instruction* self, const Work& work) noexcept {
  constexpr auto leave = static_cast<std::uintptr_t>(Leaving::go_interpreting);
  try {
    const Instruction* next = work();
    if (state.must_leave_native) [[unlikely]]
      return reinterpret_cast<std::uintptr_t>(next) | leave;
    return next == self + 1 ? 0 : reinterpret_cast<std::uintptr_t>(next);
  } catch (...) {
    workspace_of(state).thrown = std::current_exception();
    return leave;
  }
}

#define SNOBOL_FINISHER(name, operands)                                       \
  std::uintptr_t run_##name(State& state, const Instruction* self) noexcept { \
    return finish(state, self, [&] { return handlers::name(state, self); });  \
  }
SNOBOL_INSTRUCTIONS(SNOBOL_FINISHER)
#undef SNOBOL_FINISHER

}  // namespace

Finisher handler_for(Opcode opcode) {
#define SNOBOL_FINISHER(name, operands) Finisher{run_##name},
  static constexpr std::array finishers = {SNOBOL_INSTRUCTIONS(SNOBOL_FINISHER)};
#undef SNOBOL_FINISHER
  return finishers[static_cast<std::size_t>(opcode)];
}

std::uintptr_t miss_match(State& state, const Instruction* self) noexcept {
  constexpr std::uint64_t misses_in_tank = 256;
  if (++workspace_of(state).missed_matches % misses_in_tank == 0) state.native->note_work(false);
  return finish(state, self, [&] { return begin_match(state, self); });
}

std::uintptr_t finish_match(State& state, const Instruction* self) noexcept {
  Workspace& workspace = workspace_of(state);
  workspace.match.instruction = self;
  const auto captures = static_cast<std::size_t>(workspace.captures_end - state.trail.end());
  return finish(state, self, [&] { return engine::finish_match(state, workspace.match, captures); });
}

std::uintptr_t join_unmatched(State& state, const Instruction* self) noexcept {
  const std::array<Value, 2>& parts = workspace_of(state).unmatched;
  state.current = self;
  return finish(state, self, [&] { return produce(state, self, join_strings(state, parts[0], parts[1])); });
}

std::uintptr_t finish_call(State& state, const Instruction* self) noexcept {
  return finish(state, self, [&] { return finish_return(state, self, workspace_of(state).result, state.last_return); });
}

std::uintptr_t notify_of_result(State& state, const Instruction* self) noexcept {
  return finish(state, self, [&] { return self->result->watch ? notify_and_proceed(state, self) : self + 1; });
}

void remember_return(State& state, const Instruction* call) noexcept { engine::remember_return(state, call); }

Value text_of_integer(State& state, Value number) noexcept {
  try {
    return number.is_integer() ? number_to_string(state, number) : Value::failure();
  } catch (...) {
    return Value::failure();
  }
}

bool is_ascii(State& state, Value text) noexcept {
  try {
    return state.heap.characters.is_ascii(text);
  } catch (...) {
    return false;
  }
}

bool may_go_on_matching(State& state) noexcept {
  constexpr std::int64_t steps_between_looks = 4096;
  notice_interrupt(state);
  state.matching_fuel = state.interrupted ? 0 : steps_between_looks;
  return !state.interrupted;
}

Value quick_value_of(State& state, const Step* step) noexcept { return quick_value(state, deferred_of(step->operand)); }

std::int64_t end_of_computed_set(State& state, const Step* step, std::size_t cursor) noexcept {
  const Deferred& expression = deferred_of(step->operand);
  const Value members = expression.variable != nullptr ? expression.variable->value : quick_value(state, expression);
  if (members.is_failure()) return mismatched;
  if (!members.is_string() || members.is_null()) return needs_interpreter;
  const Value subject = workspace_of(state).match.subject;
  if (cursor == subject.size()) return mismatched;
  const CharacterSet& set = state.sets.set_of(members);
  const StepKind kind = step_for(step->operation);
  if (kind == StepKind::break_at) {
    const std::size_t end = find_member(subject.data(), cursor, subject.size(), set);
    return end == subject.size() ? mismatched : static_cast<std::int64_t>(end);
  }
  if (set.contains(subject.data()[cursor]) == (step->operation == core::Operation::not_any)) return mismatched;
  return static_cast<std::int64_t>(kind == StepKind::any ? cursor + 1
                                                         : find_other(subject.data(), cursor, subject.size(), set));
}

bool renew_bindings(State& /*state*/, Steps* steps) noexcept {
  for (Binding& binding : steps->bindings) {
    if (is_read_each_time(*steps, binding)) continue;
    if (!identical(binding.value, *binding.source)) return false;
    binding.value = *binding.source;
  }
  return true;
}

[[gnu::flatten]] TableEntry find_entry(State& state, Table* table, Value key) noexcept {
  const std::uint32_t number = table->entry_for<false>(state.heap, key);
  return {number == HashIndex::none ? nullptr : &table->entries[number].value, number};
}

}  // namespace snobol::engine::native::helpers
