// What can be known of a row of steps before it meets a subject. Each pass runs backwards, since a step's facts
// depend on those of the steps after it.
#include <algorithm>
#include <optional>

#include "engine/pattern/steps.hpp"

namespace snobol::engine {
namespace {

// The characters with which a match from some step on must start, before it has any effect that could be seen.
using FirstCharacters = std::optional<CharacterSet>;

bool only_records(const Step& step) {
  return step.kind == StepKind::mark || step.kind == StepKind::open || step.kind == StepKind::capture ||
         step.kind == StepKind::replace_from || step.kind == StepKind::replace_to;
}

// Whether the step always does the same at the same cursor, and nothing else.
bool is_pure(const Step& step) {
  switch (step.kind) {
    case StepKind::computed:
    case StepKind::back_reference:
    case StepKind::capture_at_once:
    case StepKind::cursor:
    case StepKind::cut:
    case StepKind::deferred:
    case StepKind::call: return false;
    default: return !step.open_to_calls;
  }
}

FirstCharacters either(FirstCharacters one, const FirstCharacters& other) {
  if (!one || !other) return std::nullopt;
  one->add(*other);
  return one;
}

FirstCharacters first_of_call(const Step& step) {
  const Steps* called = step.operand.as<Pattern>()->steps;
  return called != nullptr ? called->first : std::nullopt;
}

// `later[N]` is for the Nth step after this one.
FirstCharacters first_characters(const Step& step, const FirstCharacters* later) {
  if (only_records(step)) return later[1];
  if (step.variable) return std::nullopt;
  switch (step.kind) {
    case StepKind::literal: return step.operand.is_null() ? later[1] : CharacterSet(step.operand.view().substr(0, 1));
    case StepKind::any:
    case StepKind::span: return step.set;
    case StepKind::call: return first_of_call(step);
    case StepKind::choice: return either(later[1], later[step.target]);
    case StepKind::jump: return step.target > 0 ? later[step.target] : std::nullopt;
    default: return std::nullopt;
  }
}

FirstCharacters place_guards(Steps& steps) {
  std::vector<FirstCharacters> first(steps.row.size() + 1);
  for (std::size_t index = steps.row.size(); index-- > 0;) {
    Step& step = steps.row[index];
    first[index] = first_characters(step, &first[index]);
    const bool chooses =
        step.kind == StepKind::choice || step.kind == StepKind::repeat || step.kind == StepKind::shortest;
    if (chooses && first[index + 1]) {
      step.guarded = true;
      step.set = *first[index + 1];
    }
  }
  return first.front();
}

const Step* next_test(const Step* step) {
  while (only_records(*step)) ++step;
  return step;
}

bool asks_for_position(const Step& step) {
  return step.operation == core::Operation::position || step.operation == core::Operation::right_position;
}

Lead choose_lead(const Steps& steps, bool first_known) {
  const Step& leading = *steps.leading;
  switch (leading.kind) {
    case StepKind::literal: return leading.open_to_calls ? Lead::anywhere : Lead::text;
    case StepKind::any:
    case StepKind::span: return Lead::member;
    case StepKind::position:
      return !leading.variable && leading.operand.as_integer() == 0 ? Lead::start_only : Lead::position;
    case StepKind::right_position: return Lead::position;
    case StepKind::computed: return asks_for_position(leading) ? Lead::position : Lead::anywhere;
    case StepKind::shortest:
    case StepKind::longest:
      return std::all_of(steps.row.begin(), steps.row.end(), is_pure) ? Lead::start_if_free : Lead::anywhere;
    default: return first_known ? Lead::first_character : Lead::anywhere;
  }
}

// Whether the way on that needs least is at the step's target.
bool is_passed_by_jump(const Step& step) {
  return step.kind == StepKind::jump || step.kind == StepKind::repeat || step.kind == StepKind::back_reference;
}

std::uint64_t own_need(Heap& heap, const Step& step) {
  switch (step.kind) {
    case StepKind::literal: return heap.characters.size(step.operand);
    case StepKind::deferred: return 1;
    case StepKind::call: return step.operand.as<Pattern>()->least;
    default: return least_for(step.operation, step.operand);
  }
}

}  // namespace

void find_shortcuts(Steps& steps) {
  bool has_choices = steps.row.front().kind == StepKind::call;
  for (Step& step : steps.row) {
    if (step.kind == StepKind::shortest) step.target = static_cast<std::int32_t>(next_test(&step + 1) - &step);
    has_choices |= step.kind == StepKind::choice || step.kind == StepKind::repeat || step.kind == StepKind::shortest;
  }
  if (has_choices) steps.first = place_guards(steps);
  steps.leading = next_test(steps.row.data());
  steps.lead = choose_lead(steps, steps.first.has_value());
}

void measure(Heap& heap, Steps& steps) {
  for (std::size_t index = steps.row.size() - 1; index-- > 0;) {
    Step* step = &steps.row[index];
    const bool jumps_on = is_passed_by_jump(*step) && step->target > 0;
    step->after = step[jumps_on ? step->target : 1].need;
    step->need = saturated(own_need(heap, *step) + step->after);
    if (step->kind == StepKind::choice) step->need = std::min(step->need, step[step->target].need);
  }
  steps.measured = true;
}

}  // namespace snobol::engine
