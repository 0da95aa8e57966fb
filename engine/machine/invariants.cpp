#include "engine/machine/invariants.hpp"

namespace snobol::engine {
namespace {

// Walking every frame before every statement would make a deep recursion quadratic.
constexpr std::size_t most_frames_walked = 64;

std::size_t values_saved_by(const Frame& frame) {
  if (!frame.is_function()) return frame.live;
  SNOBOL_ASSERT(frame.owner->kind == ObjectKind::function);
  const std::size_t variables = static_cast<const Function*>(frame.owner)->variables.size();
  return frame.live + variables + (frame.kind == Frame::Kind::call ? 0 : values_under_trace_frame);
}

void check_frames(const State& state) {
  std::size_t saved = 0;
  std::size_t uncounted = 0;
  std::size_t waiting_matches = 0;
  for (const Frame& frame : state.frames) {
    SNOBOL_ASSERT(frame.instruction != nullptr && frame.live <= state.temporaries.size());
    saved += values_saved_by(frame);
    uncounted += frame.uncounted || !frame.is_function() ? 1 : 0;
    waiting_matches += frame.kind == Frame::Kind::deferred || frame.instruction == &state.after_match_trace ? 1 : 0;
  }
  SNOBOL_ASSERT(saved == state.saved.size());
  SNOBOL_ASSERT(uncounted == state.uncounted_frames);
  SNOBOL_ASSERT(waiting_matches == state.suspended.size());
}

void check_trail(const State& state) {
  std::size_t base = 0;
  for (const SuspendedMatch& match : state.suspended) {
    SNOBOL_ASSERT(match.base == base && match.context <= match.top);
    SNOBOL_ASSERT(match.steps->suspended != 0 && match.cursor <= match.subject.size());
    base += match.top;
  }
  SNOBOL_ASSERT(base == state.trail.size());
}

bool is_of_kind(Value value, ObjectKind kind) { return value.as<Object>()->kind == kind; }

}  // namespace

void check_stacks(const State& state) {
  if (state.frames.size() > most_frames_walked) return;
  check_frames(state);
  check_trail(state);
}

void check_value(const State& state, Value value) {
  switch (value.type()) {
    case Type::string: SNOBOL_ASSERT(value.is_null() || state.heap.strings.is_being_collected(value)); break;
    case Type::keyword_name: SNOBOL_ASSERT(value.size() < state.keywords.size()); break;
    case Type::array: SNOBOL_ASSERT(is_of_kind(value, ObjectKind::array)); break;
    case Type::table: SNOBOL_ASSERT(is_of_kind(value, ObjectKind::table)); break;
    case Type::record: SNOBOL_ASSERT(is_of_kind(value, ObjectKind::record)); break;
    case Type::pattern: SNOBOL_ASSERT(is_of_kind(value, ObjectKind::pattern)); break;
    case Type::expression:
      SNOBOL_ASSERT(is_of_kind(value, ObjectKind::unit) && value.size() < value.as<Unit>()->expressions.size());
      break;
    default: SNOBOL_ASSERT(!value.is_failure());
  }
}

}  // namespace snobol::engine
