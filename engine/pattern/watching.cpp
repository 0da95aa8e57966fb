#include "engine/pattern/watching.hpp"

#include "engine/machine/conversions.hpp"
#include "engine/pattern/outline.hpp"

namespace snobol::engine {
namespace {

using EventKind = MatchEvent::Kind;

// The others only steer or record, and a step that needs a value is reported once it has one.
bool tests_subject(const Step& step) {
  return step.kind <= StepKind::back_reference || step.kind == StepKind::fail || step.kind == StepKind::abort ||
         step.kind == StepKind::fence || step.kind == StepKind::deferred || step.kind == StepKind::call;
}

// The first step from here on that is a part of the pattern, or that opens one.
const Step* first_part(const Step* step) {
  while (step->kind == StepKind::choice) ++step;
  return step;
}

}  // namespace

Steps& MatchWatch::steps_holding(const Step& step) const {
  const auto holds = [&](const Steps& steps) {
    return !std::less<>()(&step, steps.row.data()) && !std::less<>()(&steps.row.back(), &step);
  };
  if (holds(*match.steps)) return *match.steps;
  const auto call = std::find_if(trail.rbegin(), trail.rend(), [&](const TrailEntry& entry) {
    return entry.kind == TrailEntry::Kind::call && holds(*entry.callee);
  });
  SNOBOL_ASSERT(call != trail.rend());
  return *call->callee;
}

// The step that extends a break belongs to the break's part.
MatchEvent MatchWatch::event(EventKind kind, const Step* step) const {
  Steps& steps = step != nullptr ? steps_holding(*step) : *match.steps;
  const std::ptrdiff_t part = step == nullptr ? 0 : step - steps.row.data() - (step->kind == StepKind::extend ? 1 : 0);
  return {.kind = kind,
          .subject = match.subject.view(),
          .pattern = outline_of(steps),
          .part = static_cast<std::size_t>(part),
          .start = match.from,
          .cursor = cursor,
          .nesting = state.suspended.size(),
          .anchored = match.anchored};
}

void MatchWatch::begin() const { state.match_watcher(event(EventKind::begin)); }
void MatchWatch::start() const { state.match_watcher(event(EventKind::start)); }
void MatchWatch::give_up() const { state.match_watcher(event(EventKind::gave_up)); }

void MatchWatch::step(const Step& step, std::size_t from, Signal signal) const {
  if (signal >= Signal::matched ||
      (signal == Signal::advance && (!tests_subject(step) || step.kind == StepKind::extend)))
    return;
  if (step.kind == StepKind::end_pass) return state.match_watcher(event(EventKind::mismatched, &step + step.target));
  if (signal != Signal::advance) {
    const bool is_short = signal == Signal::too_short && match.heuristics;
    return state.match_watcher(event(is_short ? EventKind::too_short : EventKind::mismatched, first_part(&step)));
  }
  MatchEvent done = event(EventKind::matched, &step);
  const bool has_entered = !trail.empty() && context == trail.size() && trail.back().kind == TrailEntry::Kind::call &&
                           trail.back().step == &step;
  if (has_entered) {
    done.kind = EventKind::enter;
    done.entered = outline_of(*trail.back().callee);
  } else if (step.kind == StepKind::back_reference && from == cursor) {
    return;  // Nothing was captured for it, and the next step matches its value.
  }
  done.text = state.heap.characters.between(match.subject, from, cursor).view();
  state.match_watcher(done);
}

void MatchWatch::capture(const Step& step, Value text) const {
  MatchEvent noted = event(EventKind::captured, &step);
  noted.text = text.view();
  noted.name = expression_for(step.operand);
  state.match_watcher(noted);
}

void MatchWatch::assignment(const Step& step, Value name, Value value) const {
  MatchEvent assigned = event(EventKind::assigned, &step);
  assigned.text = to_string(state, value).view();
  assigned.name = expression_for(name);
  state.match_watcher(assigned);
}

void MatchWatch::retreat(const Step& step, bool is_choice) const {
  const bool is_pass = is_choice && (&step)[-1].kind == StepKind::repeat;
  MatchEvent back = is_pass ? event(EventKind::pass, &step - 1)
                            : event(is_choice ? EventKind::alternative : EventKind::retry, first_part(&step));
  back.captures = static_cast<std::size_t>(std::count_if(trail.begin(), trail.end(), [](const TrailEntry& entry) {
    return entry.kind == TrailEntry::Kind::captured && entry.step->kind == StepKind::capture;
  }));
  state.match_watcher(back);
}

void MatchWatch::end(Signal signal) const {
  if (signal != Signal::matched && signal != Signal::failed) return;
  MatchEvent last = event(signal == Signal::matched ? EventKind::succeeded : EventKind::failed);
  if (signal == Signal::matched)
    last.text = state.heap.characters.between(match.subject, match.from, std::max(match.from, match.to)).view();
  state.match_watcher(last);
}

}  // namespace snobol::engine
