// Where the matcher passes over places at which nothing could match or be seen to happen. What each step allows is
// worked out beforehand, in analysis.cpp.
#pragma once

#include "engine/compiler/unit.hpp"
#include "engine/pattern/primitives.hpp"

namespace snobol::engine {

// The variable that an unevaluated expression consists of, if reading it has no effect.
inline const Symbol* plain_variable(Value expression) {
  const Symbol* variable = deferred_of(expression).variable;
  return variable != nullptr && !variable->watch ? variable : nullptr;
}

// The text that must come next if `step` is to match; null if that isn't known.
inline Value text_wanted_by(const Step& step) {
  if (step.kind == StepKind::literal) return step.operand;
  const Symbol* variable = step.kind == StepKind::deferred ? plain_variable(step.operand) : nullptr;
  return variable != nullptr && variable->value.is_string() ? variable->value : Value();
}

// The first place from `place` on where it is worth ending the `shortest` step; not_found if there is none.
template <typename Subject>
[[gnu::always_inline]] inline std::size_t next_end(const Step& shortest, const Subject& scan, std::size_t place) {
  if (const Value wanted = text_wanted_by((&shortest)[shortest.target]); !wanted.is_null())
    return scan.skip_to_text(place, wanted);
  return shortest.guarded && place <= scan.size ? scan.skip_to_first_byte(place, shortest.set) : place;
}

// A match that starts with POS or RPOS can start in only one place.
[[gnu::always_inline]] inline std::size_t start_at_position(const Step& leading, std::size_t size, std::size_t start) {
  Value number = leading.operand;
  if (leading.kind == StepKind::computed) {
    const Symbol* variable = plain_variable(number);
    if (variable == nullptr || !variable->value.is_integer() || variable->value.as_integer() < 0) return start;
    number = variable->value;
  }
  const auto count = to_size(number.as_integer());
  const std::size_t place = leading.operation == core::Operation::position ? count : size - count;
  return count <= size && place >= start ? place : not_found;
}

// A span must end where the tail starts, and every start within its run leads there alike.
template <typename Subject>
std::size_t start_from_end(const Steps& steps, const Subject& scan, std::size_t start) {
  if (start != 0 || steps.tail > scan.size) return not_found;
  std::size_t place = scan.size - steps.tail;
  while (steps.leading->kind == StepKind::span && place != 0 && scan.has_member_at(place - 1, *steps.leading)) --place;
  return place;
}

// The first place from `start` on where it is worth starting an unanchored match; not_found if there is none.
template <bool heuristics, typename Subject>
[[gnu::always_inline]] inline std::size_t next_start(const Steps& steps, const Subject& scan, std::size_t start) {
  switch (steps.lead) {
    case Lead::text: return scan.skip_to_text(start, steps.leading->operand);
    case Lead::start_only: return start == 0 ? 0 : not_found;
    case Lead::start_if_free: return start == 0 || heuristics ? start : not_found;
    case Lead::from_end: return start_from_end(steps, scan, start);
    case Lead::position: return start_at_position(*steps.leading, scan.size, start);
    default: break;
  }
  const CharacterSet& set = steps.lead == Lead::member ? steps.leading->set : *steps.first;
  start = scan.skip_to_first_byte(start, set);
  return start < scan.size ? start : not_found;
}

}  // namespace snobol::engine
