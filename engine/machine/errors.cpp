#include "engine/machine/errors.hpp"
#include "engine/machine/attempts.hpp"

#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "engine/machine/attention.hpp"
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

// Once the program has set the limit itself, no policy lifts it.
std::string string_limit_hint(State& state) {
  const std::string_view keyword = state.keywords[static_cast<std::size_t>(Keyword::longest_string)].name;
  const std::int64_t limit = state.setting(Keyword::longest_string);
  if (keyword.empty()) return "--set max-string=0 lifts the limit on strings";
  return snobol::format("the keyword {} limits strings to {} characters; assign more to it{}", keyword, limit,
                        limit != 0 && limit == state.policies.strings.longest ? ", or use --set max-string=0" : "");
}

const Instruction* end_with(State& state, Error error) {
  if (error.fault == Fault::string_overflow && error.hint.empty()) error.hint = string_limit_hint(state);
  const Instruction* halt = end_run(state, Outcome::Kind::error);
  const Instruction* running = running_instruction(state);
  if (error.fault == Fault::statement_limit && running != nullptr)
    state.outcome.location = location_of(running->statement);
  state.outcome.error = std::move(error);
  state.pending_traces.clear();
  return halt;
}

bool is_in_expression(State& state) { return !state.frames.empty() && !state.frames.back().is_function(); }

// Whether the failure of the present instruction is only that of some part of its statement.
bool fails_only_part(State& state) {
  const Instruction* instruction = state.current;
  return instruction->target != nullptr && (instruction->statement == nullptr || !instruction->fails_statement);
}

// Keeps the statement's expressions and matches under the handler's statements, and gives the depth of frames.
std::size_t interrupt_statement(State& state) {
  const Instruction* instruction = state.current;
  if (instruction->statement != nullptr) leave_expressions(state);  // Those of a handler that never went on.
  const auto live = static_cast<std::uint32_t>(state.temporaries.size());
  push_frame(state, {instruction, nullptr, live, Frame::Kind::interrupted}, 0);
  ++state.uncounted_frames;
  return state.frames.size();
}

bool is_interrupted(State& state, const HandledError& handled) {
  return handled.depth != 0 && handled.depth == state.frames.size() &&
         state.frames.back().kind == Frame::Kind::interrupted;
}

// The handler is made of statements, so unless it may go on in the middle of the present one, that is given up.
const Instruction* enter_handler(State& state, Error error) {
  const bool keeps = state.policies.reporting.handler_fails_operation && error.wording.recovery == Recovery::failure &&
                     fails_only_part(state);
  const Instruction* running = running_instruction(state);
  const std::size_t depth = keeps ? interrupt_statement(state) : 0;
  state.current = running;
  if (!keeps) leave_expressions(state);
  set_keyword(state, Keyword::fatal, Value::integer(error.wording.recovery == Recovery::handler ? 1 : 0));
  state.handled = {std::move(error), state.current->statement, depth};
  return proceed(state, go_to_label(state, *std::exchange(state.error_label, nullptr)));
}

// Text that doesn't compile and a match that goes wrong have been the evaluation, and fail where they are.
void end_evaluation_in_error(State& state, const Error& error) {
  state.handled.reset();
  const Opcode opcode = state.current->opcode;
  const bool is_match = opcode >= Opcode::match && opcode <= Opcode::match_and_delete;
  if (state.current->statement != nullptr || is_match || error.fault == Fault::erroneous_statement) return;
  if (!is_in_expression(state)) return;
  state.current = state.frames.back().instruction;
  unwind_to(state, state.frames.size() - 1);
}

bool has_handlers(const Policies& policies) {
  return ranges::any_of(policies.calls.labels,
                        [](const ReservedLabel& label) { return label.transfer == Transfer::resume_failing; });
}

bool is_allowed(State& state, Recovery recovery) {
  if (recovery == Recovery::none || state.setting(Keyword::error_limit) == 0) return false;
  if (state.current == nullptr || running_instruction(state) == nullptr) return false;
  if (state.error_label == nullptr) return recovery == Recovery::failure && state.current->target != nullptr;
  return recovery == Recovery::failure || state.setting(Keyword::fatal_limit) != 0;
}

bool is_always_allowed(State& state, const Error& error) {
  if (!state.policies.reporting.errors_end_evaluation || error.wording.recovery != Recovery::failure) return false;
  const auto is_evaluation = [](const Frame& frame) {
    return frame.kind == Frame::Kind::evaluation || frame.kind == Frame::Kind::deferred;
  };
  return state.current != nullptr && state.current->target != nullptr && ranges::any_of(state.frames, is_evaluation);
}

void note_allowed_error(State& state, const Error& error) {
  use_allowance(state, Keyword::error_limit);
  if (error.wording.recovery == Recovery::handler) use_allowance(state, Keyword::fatal_limit);
  set_keyword(state, Keyword::error_text, state.heap.strings.make(error.wording.text));
  trace_keyword(state, Keyword::error_number);
}

}  // namespace

const Instruction* recover(State& state, Error error) {
  word_error(state, error);
  if (error.fault == Fault::interrupted && state.system_host.is_terminating()) error.wording.recovery = Recovery::none;
  if (error.fault == Fault::output_closed) return end_run(state, Outcome::Kind::output_closed);
  set_keyword(state, Keyword::error_number, Value::integer(error.wording.number));
  if (state.setting(Keyword::error_limit) == 0 && is_always_allowed(state, error)) {
    note_allowed_error(state, error);
    end_evaluation_in_error(state, error);
    return proceed(state, fail(state, state.current));
  }
  if (!is_allowed(state, error.wording.recovery)) return end_with(state, std::move(error));
  note_allowed_error(state, error);
  if (state.policies.reporting.errors_end_evaluation) end_evaluation_in_error(state, error);
  if (state.error_label == nullptr) return proceed(state, fail(state, state.current));
  ++state.failures;
  return enter_handler(state, std::move(error));
}

bool tolerate(State& state, Error& error) {
  word_error(state, error);
  if (state.error_label != nullptr || !is_allowed(state, error.wording.recovery)) return false;
  set_keyword(state, Keyword::error_number, Value::integer(error.wording.number));
  note_allowed_error(state, error);
  return true;
}

// In a dialect that has handlers the end is an error too, with no number or text, for one that is still set.
const Instruction* reach_end(State& state) {
  if (state.remembers_statements && state.this_statement != nullptr) state.current = state.this_statement->entry;
  check_interrupt(state);
  trace_failures(state);
  if (!state.pending_traces.empty()) return transfer_after_traces(state, Transfer::end);
  const bool allowed = state.policies.reporting.end_enters_handler && has_handlers(state.policies) &&
                       state.setting(Keyword::error_limit) != 0;
  if (allowed) use_allowance(state, Keyword::error_limit);
  if (!allowed || state.error_label == nullptr) return end_run(state, Outcome::Kind::ended);
  set_keyword(state, Keyword::error_number, Value::integer(0));
  set_keyword(state, Keyword::error_text, Value());
  count_step(state);
  const Instruction* first = enter_handler(state, {});
  if (!first->starts_statement()) return first;
  // The end has begun as a statement would, and the handler's first statement takes its place.
  state.last_statement = std::exchange(state.this_statement, first->statement);
  admit(state, 0);
  return first;
}

const Instruction* leave_handler(State& state, Transfer how) {
  if (!state.handled) throw Exception(Error{.fault = Fault::not_in_handler, .transfer = how});
  HandledError handled = *std::exchange(state.handled, std::nullopt);
  if (state.remembers_statements && !state.policies.reporting.return_is_goto) state.this_statement = handled.statement;
  if (handled.error.wording.text.empty()) return end_run(state, Outcome::Kind::ended);
  if (how == Transfer::abort) {
    state.current = handled.statement->entry;
    return end_with(state, std::move(handled.error));
  }
  if (handled.error.wording.recovery != Recovery::failure) throw Exception{Fault::cannot_continue};
  ++state.failures;
  if (is_interrupted(state, handled)) {
    state.current = state.frames.back().instruction;
    unwind_frame(state);
    return state.current->target;
  }
  if (how == Transfer::resume_failing) return handled.statement->on_failure;
  return handled.error.fault == Fault::interrupted ? handled.statement->entry : handled.statement->on_success;
}

void leave_expressions(State& state) {
  while (is_in_expression(state)) unwind_to(state, state.frames.size() - 1);
}

void unwind_to(State& state, std::size_t depth) {
  while (state.frames.size() > depth) {
    const Frame& frame = state.frames.back();
    if (frame.kind == Frame::Kind::deferred || frame.instruction == &state.after_match_trace) abandon_match(state);
    unwind_frame(state);
  }
}

}  // namespace snobol::engine
