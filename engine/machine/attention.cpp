#include "engine/machine/attention.hpp"

#include "common/text/format.hpp"
#include "engine/machine/calls.hpp"
#include "engine/machine/collector.hpp"
#include "engine/machine/gotos.hpp"
#include "engine/machine/invariants.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/tracing.hpp"

namespace snobol::engine {
namespace {

// Often enough that an interrupt is felt at once, and seldom enough to cost nothing.
constexpr std::int64_t full_tank = 1024;

// How many more steps the run may take, up to a tankful.
std::int64_t check_steps(State& state) {
  if (state.limits.steps == 0) return full_tank;
  const std::uint64_t taken = static_cast<std::uint64_t>(state.granted - state.fuel) + state.matching_steps -
                              static_cast<std::uint64_t>(std::max<std::int64_t>(state.matching_fuel, 0));
  if (taken <= state.limits.steps)
    return static_cast<std::int64_t>(std::min<std::uint64_t>(full_tank, state.limits.steps - taken));
  ErrorWording wording = state.policies.reporting.wording(Fault::statement_limit);
  wording.recovery = Recovery::none;
  throw Exception{Fault::statement_limit,
                  snobol::format("the run is limited to {} steps, and --max-steps raises that", state.limits.steps),
                  wording};
}

// How many statements may follow this one under the program's own limit.
std::int64_t check_statement_limit(State& state) {
  const std::int64_t limit = state.setting(Keyword::statement_limit);
  if (limit < 0) return full_tank;
  if (statement_count(state) <= limit) return limit - statement_count(state);
  --state.granted;
  throw Exception{Fault::statement_limit};
}

void forget_anchor_overrides(State& state) {
  std::erase_if(state.anchor_overrides, [&](const auto& entry) { return entry.first >= state.frames.size(); });
  update_modes(state);
}

bool is_watched(const State& state) {
  return !state.keyword_traces.empty() || state.announces_statements || state.observer ||
         !state.anchor_overrides.empty();
}

// Between the statements of an observed run, an interrupt is a pause and not an error.
bool wants_pause(State& state, const Statement& statement) {
  if (std::exchange(state.resuming, false) || !state.observer) return false;
  if (!statement.source->counted && statement.source->label.empty()) return false;
  return state.observer(location_of(&statement), statement.source->label) || take_interrupt(state);
}

// The failure of the statement before is reported as its own.
void trace_last_failure(State& state, const Instruction* first) {
  if (state.this_statement != nullptr) state.current = state.this_statement->entry;
  trace_failures(state);
  state.current = first;
}

}  // namespace

const Instruction* attend(State& state, const Instruction* first) {
  state.fuel = 0;
  state.current = first;
  if (assertions_are_on) check_stacks(state);
  if (state.heap.budget.due()) collect(state);
  if (!state.anchor_overrides.empty()) forget_anchor_overrides(state);
  const Statement& statement = *first->statement;
  if (!state.keyword_traces.empty()) trace_last_failure(state, first);
  if (!state.pending_traces.empty()) return proceed(state, first);
  if (wants_pause(state, statement)) {
    state.pauses.push_back(first);
    return end_run(state, Outcome::Kind::paused);
  }
  if (statement.source->counted) state.last_statement = std::exchange(state.this_statement, &statement);
  ++state.granted;
  check_interrupt(state);
  std::int64_t more = check_steps(state);
  if (statement.source->counted) {
    more = std::min(more, check_statement_limit(state));
    if (state.announces_statements) state.dialect_runtime->begin_statement(statement.source->number, state.level());
    const bool counting =
        !state.policies.reporting.counts_only_under_limit || state.setting(Keyword::statement_limit) >= 0;
    if (counting && state.marked_statements.contains(statement.source->number)) {
      trace_keyword(state, Keyword::statement_number);
    }
    if (counting) trace_keyword(state, Keyword::statement_count);
    if (!state.pending_traces.empty()) return proceed(state, first, true);
  } else {
    more = 0;
  }
  admit(state, is_watched(state) || state.heap.budget.due() ? 0 : more);
  return first;
}

void admit(State& state, std::int64_t more) {
  state.ask_for_attention();
  state.is_remembered = state.remembers_statements;
  state.must_leave_native = true;
  state.granted += more;
  state.fuel = more + 1;
}

void raise_interrupt() { throw Exception{Fault::interrupted}; }

void notice_interrupt(State& state) {
  if (!state.system_host.take_interrupt()) return;
  state.interrupted = true;
  state.ask_for_attention();
}

void attend_to_step(State& state) {
  state.matching_fuel = 0;
  ++state.matching_steps;
  if (state.native) state.native->note_work(false);
  if (take_interrupt(state)) raise_interrupt();
  state.matching_fuel = check_steps(state);
  state.matching_steps += static_cast<std::uint64_t>(state.matching_fuel);
}

}  // namespace snobol::engine
