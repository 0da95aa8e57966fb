#include "engine/machine/errors.hpp"

#include "engine/machine/calls.hpp"
#include "engine/machine/gotos.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/tracing.hpp"

namespace snobol::engine {
namespace {

// A negative allowance never runs out.
void use_allowance(State& state, Keyword allowance) {
  if (state.setting(allowance) > 0) set_keyword(state, allowance, Value::integer(state.setting(allowance) - 1));
}

const Instruction* end_with(State& state, Error error) {
  const Instruction* halt = end_run(state, Outcome::Kind::error);
  state.outcome.error = std::move(error);
  state.pending_traces.clear();
  return halt;
}

// The handler is made of statements, so any expressions and matches of the present statement are given up.
const Instruction* enter_handler(State& state, Error error) {
  state.current = running_instruction(state);
  while (!state.frames.empty() && !state.frames.back().is_function()) unwind_to(state, state.frames.size() - 1);
  set_keyword(state, Keyword::fatal, Value::integer(error.wording.recovery == Recovery::handler ? 1 : 0));
  state.handled = {std::move(error), state.current->statement};
  return proceed(state, go_to_label(state, *std::exchange(state.error_label, nullptr)));
}

bool is_allowed(State& state, Recovery recovery) {
  if (recovery == Recovery::none || state.setting(Keyword::error_limit) == 0) return false;
  if (state.current == nullptr || state.current->target == nullptr || running_instruction(state) == nullptr)
    return false;
  return recovery == Recovery::failure || (state.error_label != nullptr && state.setting(Keyword::fatal_limit) != 0);
}

}  // namespace

const Instruction* recover(State& state, Error error) {
  if (error.wording.text.empty()) error.wording = state.policies.reporting.wording(error.fault);
  if (error.fault == Fault::output_closed) return end_run(state, Outcome::Kind::output_closed);
  set_keyword(state, Keyword::error_number, Value::integer(error.wording.number));
  if (!is_allowed(state, error.wording.recovery)) return end_with(state, std::move(error));
  use_allowance(state, Keyword::error_limit);
  if (error.wording.recovery == Recovery::handler) use_allowance(state, Keyword::fatal_limit);
  set_keyword(state, Keyword::error_text, state.heap.strings.make(error.wording.text));
  trace_keyword(state, Keyword::error_number);
  if (state.error_label != nullptr) return enter_handler(state, std::move(error));
  return proceed(state, fail(state, state.current));
}

const Instruction* leave_handler(State& state, Transfer how) {
  if (!state.handled) throw Error{Fault::not_in_handler};
  HandledError handled = *std::exchange(state.handled, std::nullopt);
  if (how == Transfer::abort) {
    state.current = handled.statement->entry;
    return end_with(state, std::move(handled.error));
  }
  if (handled.error.wording.recovery != Recovery::failure) throw Error{Fault::cannot_continue};
  if (how == Transfer::resume_failing) {
    ++state.failures;
    return handled.statement->on_failure;
  }
  return handled.error.fault == Fault::interrupted ? handled.statement->entry : handled.statement->on_success;
}

void unwind_to(State& state, std::size_t depth) {
  while (state.frames.size() > depth) {
    const Frame& frame = state.frames.back();
    if (frame.kind == Frame::Kind::deferred || frame.instruction == &state.after_match_trace) abandon_match(state);
    unwind_frame(state);
  }
}

}  // namespace snobol::engine
