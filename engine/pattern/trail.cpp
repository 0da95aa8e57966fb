#include "engine/pattern/trail.hpp"

namespace snobol::engine {
namespace {

// Whether the entry can be left on the way into an alternative, before anything has been matched.
bool is_left_on_way_in(const TrailEntry& entry) {
  if (entry.kind == TrailEntry::Kind::choice) return entry.step[-1].kind != StepKind::repeat;
  if (entry.kind == TrailEntry::Kind::call) return entry.step->kind == StepKind::call;
  return entry.kind == TrailEntry::Kind::limits;
}

// Where the alternatives end, given the start of any but the first. The one before it finishes with a jump to there.
const Step* end_of_alternatives(const Step* start) { return start - 1 + start[-1].target; }

}  // namespace

// Retraces the way from the mismatch. Calls and null parts are passed over, since they come from how the pattern was
// flattened: the same pattern built as a value has neither.
bool follows_mismatch(const TrailEntry* begin, const TrailEntry* end, const Step* step) {
  const TrailEntry* next = end;
  while (next != begin && is_left_on_way_in(next[-1])) --next;
  if (next == begin || next[-1].kind != TrailEntry::Kind::mismatched) return false;
  const Step* place = next[-1].step;
  if (place[-1].kind != StepKind::jump) return false;
  for (const Step* last = end_of_alternatives(place) - 1; place != step;) {
    if (place->kind == StepKind::choice && next != end && next->step == place + place->target) {
      ++next;
      ++place;
    } else if (place->kind == StepKind::choice) {
      place += place->target;
      last = end_of_alternatives(place) - 1;
    } else if (place->kind == StepKind::call && end - next >= 2 && next[1].kind == TrailEntry::Kind::call) {
      place = next[1].callee->row.data();
      next += 2;
    } else if (place->kind == StepKind::literal && place->operand.is_null() && place != last) {
      ++place;
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace snobol::engine
