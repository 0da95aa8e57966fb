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
bool is_pure_step(const Step& step) {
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
      const FirstCharacters& others = first[index + step.target];
      step.exclusive = step.kind == StepKind::choice && others && !others->meets(step.set);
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

// How many characters the step always takes, if that is known whatever the bindings.
std::optional<std::size_t> fixed_length(Heap& heap, const Step& step) {
  if (step.kind == StepKind::mark || step.kind == StepKind::open || step.kind == StepKind::capture) return 0;
  if (step.kind == StepKind::any) return 1;
  if (step.variable) return std::nullopt;
  if (step.kind == StepKind::literal) return heap.characters.size(step.operand);
  const bool is_count = step.kind == StepKind::length || step.kind == StepKind::right_position;
  return is_count && step.operand.as_integer() < (1 << 20) ? std::optional<std::size_t>(step.operand.as_integer())
                                                           : std::nullopt;
}

// How far from the end the steps from `first` on must start, if they are of fixed lengths up to an RPOS.
std::optional<std::size_t> tail_from(Heap& heap, const Step* first) {
  std::size_t tail = 0;
  for (const Step* step = first; const std::optional<std::size_t> length = fixed_length(heap, *step); ++step) {
    tail += *length;
    if (step->kind == StepKind::right_position) return tail;
  }
  return std::nullopt;
}

// With nothing that can be seen on the way, the heuristics only give up on what would have failed anyway. Without
// them each step that can be retried may cost another factor of the subject's size.
std::size_t longest_without_heuristics(const Steps& steps) {
  constexpr std::array<std::size_t, 3> sizes = {512, 256, 100};
  std::size_t retried = 0;
  for (const Step& step : steps.row) {
    const bool is_retried = step.kind == StepKind::shortest || step.kind == StepKind::balanced;
    const bool is_plain = step.kind <= StepKind::right_tab || step.kind == StepKind::choice ||
                          step.kind == StepKind::jump || step.kind == StepKind::finish || only_records(step);
    if (!is_pure_step(step) || !(is_plain || is_retried)) return 0;
    retried += is_retried ? 1 : 0;
  }
  if (steps.row.size() == 2 && retried == 0) return std::numeric_limits<std::int32_t>::max();
  return retried < sizes.size() ? sizes[retried] : 0;
}

// `first` is the first choice of its row.
void add_choice_table(Steps& steps, Step& first) {
  constexpr std::size_t fewest_choices = 6;
  std::size_t count = 0;
  const Step* last = &first;
  for (; last->kind == StepKind::choice && last->guarded && last + last->target - &first <= 0xFFFF;
       last += last->target)
    ++count;
  if (count < fewest_choices || steps.tables.size() == 0xFF) return;
  ChoiceTable& table = steps.tables.emplace_back();
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const Step* step = &first;
    while (step != last && !step->set.contains(static_cast<char>(byte))) step += step->target;
    table[byte] = static_cast<std::uint16_t>(step - &first);
  }
  first.table = static_cast<std::uint8_t>(steps.tables.size());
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
      return std::all_of(steps.row.begin(), steps.row.end(), is_pure_step) ? Lead::start_if_free : Lead::anywhere;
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

void add_choice_tables(Steps& steps) {
  for (Step& step : steps.row) {
    const bool follows_another = &step != steps.row.data() && (&step)[-1].kind == StepKind::jump;
    if (step.kind == StepKind::choice && !follows_another) add_choice_table(steps, step);
  }
}

void find_shortcuts(Heap& heap, Steps& steps) {
  bool has_choices = steps.row.front().kind == StepKind::call;
  for (Step& step : steps.row) {
    if (step.kind == StepKind::shortest) step.target = static_cast<std::int32_t>(next_test(&step + 1) - &step);
    has_choices |= step.kind == StepKind::choice || step.kind == StepKind::repeat || step.kind == StepKind::shortest;
  }
  if (has_choices) steps.first = place_guards(steps);
  steps.leading = next_test(steps.row.data());
  steps.lead = choose_lead(steps, steps.first.has_value());
  steps.longest_without_heuristics = longest_without_heuristics(steps);
  const bool leads_with_span =
      steps.leading->kind == StepKind::span && std::all_of(steps.row.begin(), steps.row.end(), is_pure_step);
  if (const auto tail = tail_from(heap, steps.leading + (leads_with_span ? 1 : 0));
      tail && steps.lead != Lead::position) {
    steps.lead = Lead::from_end;
    steps.tail = *tail;
  }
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
