#include "engine/machine/matching.hpp"

#include <algorithm>

#include "engine/machine/calls.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/concatenation.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {
namespace {

[[gnu::always_inline]] inline const Instruction* use_match(State& state, const Instruction* instruction, Value subject,
                                                           std::size_t from, std::size_t to) {
  if (instruction->opcode == Opcode::match) return instruction + 1;
  to = std::max(from, to);
  if (instruction->opcode == Opcode::match_for_text) return produce(state, instruction, subject.slice(from, to - from));
  const Value before = subject.slice(0, from);
  const Value after = subject.slice(to, subject.size() - to);
  if (instruction->opcode == Opcode::match_and_delete) {
    return produce(state, instruction, from == 0 ? after : join_strings(state, before, after));
  }
  state.temporaries[instruction->live].value = before;
  state.temporaries[instruction->live + 1].value = after;
  return instruction + 1;
}

[[gnu::always_inline]] inline const Instruction* act_on(State& state, Progress progress, const Match& match) {
  if (progress == Progress::matched) return use_match(state, match.instruction, match.subject, match.from, match.to);
  if (progress == Progress::failed) return fail(state, match.instruction);
  if (progress == Progress::paused) return proceed(state, &state.after_match_trace);
  return begin_evaluation(state, match.instruction, state.suspended.back().awaited, Frame::Kind::deferred);
}

// The first place from `place` on where the text stands without splitting a character.
[[gnu::noinline]] std::size_t whole_characters(Value subject, std::size_t place, std::size_t reach, Value wanted) {
  const auto splits = [&](std::size_t offset) { return !utf8::is_boundary(subject.view(), offset); };
  while (place != not_found && (splits(place) || splits(place + wanted.size())))
    place = find_text(subject.data(), place + 1, reach, wanted);
  return place;
}

// A string as the whole pattern needs no steps.
const Instruction* match_text(State& state, const Instruction* instruction, Value subject, Value wanted) {
  const std::size_t reach = state.anchored ? std::min(subject.size(), wanted.size()) : subject.size();
  std::size_t place = find_text(subject.data(), 0, reach, wanted);
  if (!state.heap.characters.is_plain(wanted)) [[unlikely]]
    place = whole_characters(subject, place, reach, wanted);
  return place == not_found ? fail(state, instruction)
                            : use_match(state, instruction, subject, place, place + wanted.size());
}

// The list is as check_joined_length makes it. Joining a string to null ones makes no new string.
bool is_too_long(State& state, const Instruction& check) {
  std::uint64_t length = 0;
  std::size_t present = 0;
  for (const Value* part : std::span(check.list, check.count)) {
    if (!part->is_text()) return false;
    length += state.heap.characters.size(to_string(state, *part));
    present += part->is_null() ? 0 : 1;
    if (part == &state.null_value && present > 1 && length > state.longest_string) return true;
  }
  return false;
}

bool overflows(State& state, const Site& site) {
  return site.joins_text && std::any_of(site.checks.begin(), site.checks.end(), [&](const Instruction& check) {
           return check.opcode == Opcode::check_length && is_too_long(state, check);
         });
}

bool passes_checks(State& state, const Instruction* instruction) {
  for (Instruction& check : instruction->site->checks) {
    check.target = instruction->target;
    if (!passes_check(state, &check)) return false;
  }
  state.current = instruction;
  return true;
}

// Null if an operand makes the statement fail. A wrong one is reported by the check for the node that it is in.
[[gnu::noinline]] Steps* rebind_or_refuse(State& state, const Instruction* instruction) {
  if (state.policies.integers.bad_operand == OnFault::fail || !state.policies.matching.negative_length_is_error ||
      overflows(state, *instruction->site)) {
    if (!passes_checks(state, instruction)) return nullptr;
  }
  try {
    return rebind(state, *instruction->site);
  } catch (const Error&) {
    if (passes_checks(state, instruction)) throw;
    return nullptr;
  }
}

}  // namespace

bool passes_check(State& state, const Instruction* check) {
  state.current = check;
  if (check->opcode == Opcode::check_argument) {
    const auto operation = static_cast<core::Operation>(check->count);
    return check->a->type() == Type::expression || !primitive_argument(state, operation, *check->a).is_failure();
  }
  if (check->opcode == Opcode::check_length) {
    if (is_too_long(state, *check)) string_overflow();
    return true;
  }
  const std::span operands(check->list, check->count);
  const auto is_wrong = [](const Value* operand) { return !can_be_in_pattern(*operand); };
  if (std::none_of(operands.begin(), operands.end(), is_wrong)) return true;
  const auto present =
      std::count_if(operands.begin(), operands.end(), [](const Value* one) { return !one->is_null(); });
  if (check->opcode == Opcode::check_parts && present == 1) return true;
  throw Exception{Fault::illegal_type};
}

const Instruction* begin_match(State& state, const Instruction* instruction) {
  state.current = instruction;
  Steps* steps = nullptr;
  if (const Site* site = instruction->site) {
    steps = site->is_bound() ? site->steps : rebind_or_refuse(state, instruction);
    if (steps == nullptr) return fail(state, instruction);
  }
  const Value subject = to_string(state, *instruction->a);
  ++state.matches;
  if (steps == nullptr) {
    const Value pattern = *instruction->b;
    if (pattern.type() == Type::pattern && state.limits.optimize) {
      steps = steps_of(state, pattern);
    } else if (pattern.type() == Type::expression || !state.limits.optimize) {
      steps = flatten(state, pattern);
    } else {
      return match_text(state, instruction, subject, to_string(state, pattern));
    }
  }
  Match match{subject, steps, instruction, state.anchored, state.heuristics};
  match.is_general = state.limits.optimize ? !state.heap.characters.is_plain(subject)
                                           : state.heap.characters.is_utf8() || state.match_watcher;
  return act_on(state, start_match(state, match), match);
}

const Instruction* continue_match(State& state, Value awaited) {
  state.current = state.suspended.back().instruction;
  Match match;
  return act_on(state, resume_match(state, match, awaited), match);
}

}  // namespace snobol::engine
