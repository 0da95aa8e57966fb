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

bool needs_heuristics(const Steps& steps, Value subject) { return subject.size() >= steps.longest_without_heuristics; }

// Makes the captures of the innermost match, which has succeeded, without going back into the matcher. `name` is for
// the next one if its expression has just been evaluated. Null if the matcher must do the rest.
const Instruction* assign_plain_captures(State& state, Value name) {
  SuspendedMatch& match = state.suspended.back();
  for (; match.next_to_name < match.top; ++match.next_to_name) {
    const TrailEntry& entry = state.trail[match.base + match.next_to_name];
    if (entry.kind != TrailEntry::Kind::captured) continue;
    const Value target = name.is_null() ? entry.step->operand : name;
    if (target.type() == Type::expression) {
      match.phase = Match::Phase::naming;
      return begin_evaluation(state, match.instruction, match.awaited = target, Frame::Kind::deferred);
    }
    const std::size_t size = entry.cursor - entry.start;
    if (target.type() != Type::variable_name || target.as<Symbol>()->watch || size > state.longest_string)
      return nullptr;
    target.as<Symbol>()->value = match.subject.slice(entry.start, size);
    name = Value();
    match.phase = Match::Phase::traced_naming;
  }
  const Match done = match;  // NOLINT(cppcoreguidelines-slicing)
  abandon_match(state);
  return use_match(state, done.instruction, done.subject, done.from, done.to);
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
  Match match{subject, steps, instruction, state.anchored, state.heuristics && needs_heuristics(*steps, subject)};
  count_use(*steps);
  match.is_general = state.limits.optimize ? !state.heap.characters.is_plain(subject)
                                           : state.heap.characters.is_utf8() || state.match_watcher;
  return act_on(state, start_match(state, match), match);
}

bool prepare_site(State& state, const Instruction* instruction) {
  return rebind_or_refuse(state, instruction) != nullptr;
}

const Instruction* finish_match(State& state, const Match& match, std::size_t captures) {
  state.current = match.instruction;
  SuspendedMatch waiting{match, {}};
  waiting.phase = Match::Phase::traced_naming;
  waiting.base = state.trail.size();
  waiting.top = captures;
  state.suspended.push(waiting);
  state.trail.set_end(state.trail.end() + captures);
  ++match.steps->suspended;
  return continue_match(state, {});
}

const Instruction* continue_match(State& state, Value awaited) {
  state.current = state.suspended.back().instruction;
  const SuspendedMatch& waiting = state.suspended.back();
  if (waiting.phase >= Match::Phase::naming && !waiting.is_general && state.limits.optimize) {
    if (const Instruction* next = assign_plain_captures(state, awaited)) return next;
  }
  Match match;
  return act_on(state, resume_match(state, match, awaited), match);
}

}  // namespace snobol::engine
