#include "engine/machine/matching.hpp"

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

// A string as the whole pattern needs no steps.
const Instruction* match_text(State& state, const Instruction* instruction, Value subject, Value wanted) {
  const std::size_t reach = state.anchored ? std::min(subject.size(), wanted.size()) : subject.size();
  const std::size_t place = find_text(subject.data(), 0, reach, wanted);
  return place == not_found ? fail(state, instruction)
                            : use_match(state, instruction, subject, place, place + wanted.size());
}

}  // namespace

const Instruction* begin_match(State& state, const Instruction* instruction) {
  state.current = instruction;
  const Value subject = to_string(state, *instruction->a);
  ++state.matches;
  Steps* steps = nullptr;
  if (instruction->site != nullptr) {
    steps = bound_steps(state, *instruction->site);
  } else if (const Value pattern = *instruction->b; pattern.type() == Type::pattern) {
    steps = steps_of(state, pattern);
  } else if (pattern.type() == Type::expression) {
    steps = flatten(state, pattern);
  } else {
    return match_text(state, instruction, subject, to_string(state, pattern));
  }
  Match match{subject, steps, instruction, state.anchored, state.heuristics};
  return act_on(state, start_match(state, match), match);
}

const Instruction* continue_match(State& state, Value awaited) {
  state.current = state.suspended.back().instruction;
  Match match;
  return act_on(state, resume_match(state, match, awaited), match);
}

}  // namespace snobol::engine
