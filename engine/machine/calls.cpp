#include "engine/machine/calls.hpp"

#include "common/text/format.hpp"
#include "engine/machine/attention.hpp"
#include "engine/machine/collector.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/gotos.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/matching.hpp"
#include "engine/machine/operand_list.hpp"
#include "engine/machine/tracing.hpp"
#include "engine/machine/variables.hpp"

namespace snobol::engine {
namespace {

using Form = Function::Form;

// The size of a chosen function's value, if the call's first argument is that function's name.
constexpr std::size_t named_by_argument = 1;

bool wants_name(const Instruction* instruction) { return instruction->opcode == Opcode::call_for_name; }

const Instruction* give_value(State& state, const Instruction* instruction, Value result) {
  if (wants_name(instruction) && !result.is_failure()) throw Exception{Fault::not_a_variable};
  return produce_and_proceed(state, instruction, result);
}

const Instruction* give_name(State& state, const Instruction* instruction, Value name) {
  if (!name.is_failure()) name = wants_name(instruction) ? resolve_name(state, name) : fetch(state, name);
  return produce_and_proceed(state, instruction, name);
}

Function& defined_function(const Symbol& name) {
  if (name.function != nullptr) return *name.function;
  throw Exception{Fault::undefined_function, snobol::format("{} has not been defined", name.name)};
}

[[gnu::always_inline]] inline const Instruction* enter_function(State& state, Function& function, Frame frame,
                                                                Arguments arguments) {
  const auto parameters = static_cast<std::size_t>(function.parameters);
  if (arguments.size() > parameters && !state.policies.calls.allows_extra_arguments)
    throw Exception{Fault::too_many_arguments};
  const Statement* entry = function.entry->label;
  if (entry == nullptr && !function.entry->transfer) {
    throw Exception{Fault::undefined_entry, snobol::format("there is no label {}", function.entry->name)};
  }
  frame.owner = &function;
  Value* slots = push_frame(state, frame, function.variables.size());
  if (frame.uncounted) ++state.uncounted_frames;
  bind_variables(function, slots, arguments.first(std::min(arguments.size(), parameters)));
  if (state.careful_calls) {
    if (frame.kind == Frame::Kind::call || state.policies.reporting.traces_trace_functions) trace_call(state, function);
    update_modes(state);
  }
  if (entry == nullptr) return transfer(state, *function.entry->transfer);
  return frame.kind == Frame::Kind::call ? proceed(state, entry->entry) : entry->entry;
}

Value name_field(Function& field, Value record) {
  if (record.type() == Type::record) {
    const auto found = field.places.find(record.as<Record>()->type);
    if (found != field.places.end()) {
      field.recent = {found->first, found->second};
      return element_name(record.as<Record>(), found->second);
    }
  } else if (field.operation == core::Operation::value) {
    return record;
  }
  if (record.is_null()) throw Exception{Fault::null_operand, "the null string has no fields"};
  throw Exception{Fault::illegal_type};
}

Value construct(State& state, const Function& constructor, Arguments arguments) {
  Record* record = Record::make(state.heap, constructor.type, static_cast<std::uint32_t>(constructor.parameters));
  std::uninitialized_copy_n(arguments.begin(), constructor.parameters, record->fields().begin());
  return Value::reference(Type::record, record);
}

// Where counts are strict, missing arguments are supplied only in a direct call by the function's own name.
void check_count(const State& state, const Function& function, std::size_t count, bool direct) {
  if (function.parameters < 0 || function.form == Form::constructor) return;
  if (!direct && state.policies.calls.builtin_argument_limit == 0 && std::cmp_less(count, function.parameters)) {
    throw Exception{Fault::too_many_arguments,
                    "through a synonym or indirectly, a built-in function needs every argument"};
  }
  const int most = std::max({function.parameters, state.policies.calls.builtin_argument_limit, 1});
  if (count > static_cast<std::size_t>(most)) throw Exception{Fault::too_many_arguments};
}

// The dialect's own functions may reach outside the machine, or wait.
Value run_builtin(State& state, const Function& function, Arguments arguments) {
  if (function.operation != core::Operation::none || !function.may_wait) return function.native(state, arguments);
  check_interrupt(state);
  const Value result = function.native(state, arguments);
  notice_interrupt(state);
  return result;
}

const Instruction* call_defined(State& state, const Instruction* instruction, Function& function, Arguments arguments) {
  const bool plain = state.limits.optimize && !wants_name(instruction) && instruction->live <= Temporaries::near_count;
  return enter_function(state, function, {.instruction = instruction, .live = instruction->live, .plain = plain},
                        arguments);
}

// Gives null if the function handed over to another.
const Instruction* call_with(State& state, const Instruction* instruction, const Symbol& name, Function& function,
                             OperandList& arguments) {
  if (function.form == Form::defined) return call_defined(state, instruction, function, arguments.values());
  const bool applied = instruction->symbol != &name;
  const std::size_t written = std::max<std::size_t>(arguments.values().size(), applied ? 0 : 1);
  check_count(state, function, written, !applied && function.name == &name);
  if (function.parameters >= 0) arguments.resize(static_cast<std::size_t>(function.parameters));
  if (function.form == Form::field) return give_name(state, instruction, name_field(function, arguments.values()[0]));
  if (function.form == Form::constructor)
    return give_value(state, instruction, construct(state, function, arguments.values()));
  if (function.operation == core::Operation::item && !wants_name(instruction) && !arguments.values().empty()) {
    return produce_and_proceed(state, instruction,
                               fetch_element(state, arguments.values()[0], arguments.values().subspan(1)));
  }
  const Value result = run_builtin(state, function, arguments.values());
  if (result.type() == Type::transfer) return nullptr;
  if (state.careful_calls) trace_builtin(state, name, arguments.values(), result);
  const bool is_name = function.operation == core::Operation::item || function.operation == core::Operation::value;
  return is_name ? give_name(state, instruction, result) : give_value(state, instruction, result);
}

const Instruction* begin_handed_evaluation(State& state, const Instruction* instruction) {
  std::vector<Value>& handed = state.handover.arguments;
  const Instruction* entry = begin_evaluation(state, instruction, handed.front(), Frame::Kind::evaluation);
  for (std::size_t index = 1; index < handed.size(); ++index) state.temporaries[index - 1].value = handed[index];
  handed.clear();
  return entry;
}

// The frame is there only to keep the caller's temporaries.
const Instruction* call_after_collection(State& state, const Instruction* instruction) {
  push_frame(state, {instruction, nullptr, instruction->live, Frame::Kind::evaluation}, 0);
  ++state.uncounted_frames;
  collect(state);
  unwind_frame(state);
  const std::vector<Value> arguments = std::exchange(state.handover.arguments, {});
  return give_value(state, instruction, state.handover.after_collection(state, arguments));
}

Value begin_handover(State& state, Symbol* function, Native after_collection, Arguments arguments) {
  state.handover.function = function;
  state.handover.after_collection = after_collection;
  state.handover.arguments.clear();
  for (const Value& argument : arguments) state.handover.arguments.push_back(argument);
  return Value::reference(Type::transfer, nullptr);
}

// As code, so that the collector keeps the statement's unit.
Value statement_value(const Statement* statement) {
  if (statement == nullptr) return {};
  const Unit* unit = statement->unit;
  return Value::reference(Type::code, unit, static_cast<std::size_t>(statement - unit->statements.data()));
}

const Statement* statement_of(Value code) {
  return code.is_null() ? nullptr : &code.as<Unit>()->statements[code.size()];
}

bool is_suspended_in_trace(const State& state, Keyword ration) {
  return ration == Keyword::trace || !state.policies.reporting.traces_trace_functions;
}

// Tracing is off while a trace function runs, and its statements leave no mark as the last ones run. The two rations
// and the two statements are saved under its frame.
const Instruction* start_trace_function(State& state, const Instruction* next, bool again) {
  const PendingTrace pending = state.pending_traces.front();
  state.pending_traces.erase(state.pending_traces.begin());
  if (pending.function->function == nullptr) count_step(state);  // The error may itself be traced, and so on for ever.
  Function& function = defined_function(*pending.function);
  const std::array arguments = {pending.name, pending.tag};
  if (function.form != Form::defined || function.entry->label == nullptr) throw Exception{Fault::undefined_entry};
  const auto live = static_cast<std::uint32_t>(state.temporaries.size());
  state.saved.reserve(live + function.variables.size() + values_under_trace_frame);
  state.frames.reserve(1);
  if (!state.remembers_statements) note_running_statement(state);  // They may be by the time that it returns.
  state.saved.push(statement_value(state.this_statement));
  state.saved.push(statement_value(state.last_statement));
  for (const Keyword ration : {Keyword::trace, Keyword::function_trace}) {
    state.saved.push(state.keyword_value(ration));
    if (is_suspended_in_trace(state, ration)) set_keyword(state, ration, Value::integer(0));
  }
  state.postponed_traces.push_back(std::exchange(state.pending_traces, {}));
  const Frame::Kind kind = again ? Frame::Kind::trace_again : Frame::Kind::trace;
  const Frame frame{.instruction = next, .live = live, .kind = kind, .uncounted = pending.reports_call};
  return enter_function(state, function, frame,
                        std::span(arguments).first(std::min<std::size_t>(2, function.parameter_symbols().size())));
}

void restore_tracing(State& state) {
  const std::vector<PendingTrace>& postponed = state.postponed_traces.back();
  state.pending_traces.insert(state.pending_traces.begin(), postponed.begin(), postponed.end());
  state.postponed_traces.pop_back();
  for (const Keyword ration : {Keyword::function_trace, Keyword::trace}) {
    const Value saved = state.saved.pop();
    if (is_suspended_in_trace(state, ration)) set_keyword(state, ration, saved);
  }
  state.last_statement = statement_of(state.saved.pop());
  state.this_statement = statement_of(state.saved.pop());
}

const Instruction* end_trace_function(State& state, const Frame& frame) {
  const bool again = frame.kind == Frame::Kind::trace_again;
  state.failures_traced = state.failures;
  if (again && state.pending_traces.empty() && frame.instruction->starts_statement()) admit(state, 0);
  return proceed(state, frame.instruction, again);
}

// A match is suspended before the frame that it waits for is pushed. If that fails, the error is the match's own.
void give_up_waiting_match(State& state) {
  state.current = state.suspended.back().instruction;
  abandon_match(state);
}

// A trace function that can't be called is an error of its own. If the program allows that, the statement goes on.
const Instruction* run_trace_functions(State& state, const Instruction* next, bool again) {
  while (!state.pending_traces.empty()) {
    try {
      return start_trace_function(state, next, again);
    } catch (Error& error) {
      if (error.fault == Fault::undefined_function && tolerate(state, error)) continue;
      if (next == &state.after_match_trace) give_up_waiting_match(state);
      throw;
    }
  }
  if (again && next->starts_statement()) admit(state, 0);
  return next;
}

// Traces the return and then the lower level, both while the function's variables still have their own values.
// True if a trace function must run first.
bool waits_to_return(State& state, const Function& function, Transfer how) {
  Frame& frame = state.frames.back();
  if (frame.traced == Frame::Traced::nothing) {
    frame.traced = Frame::Traced::result;
    if (frame.kind == Frame::Kind::call) trace_failures(state);
    trace_return(state, function, how);
    if (!state.pending_traces.empty()) return true;
  }
  if (frame.uncounted) return false;
  frame.traced = Frame::Traced::level;
  frame.plain = false;
  frame.way_back = nullptr;
  frame.uncounted = true;
  ++state.uncounted_frames;
  trace_keyword(state, Keyword::level);
  return !state.pending_traces.empty();
}

}  // namespace

const Instruction* proceed(State& state, const Instruction* next, bool again) {
  return state.pending_traces.empty() ? next : run_trace_functions(state, next, again);
}

const Instruction* notify_and_proceed(State& state, const Instruction* instruction) {
  state.current = instruction;
  notify(state, static_cast<Symbol&>(*instruction->result));
  return proceed(state, instruction + 1);
}

Value choose_applied(State& state, Value chosen, Value first_argument) {
  if (chosen.is_null() || static_cast<Function*>(chosen.as<Object>())->operation != core::Operation::apply)
    return chosen;
  if (!first_argument.is_string() || first_argument.is_null()) return chosen;
  const Symbol* name = find_symbol(state, first_argument, false);
  const Value applied = name == nullptr ? Value() : builtin_as_value(*name);
  return applied.is_null() ? chosen : Value::reference(Type::code, applied.as<Object>(), named_by_argument);
}

namespace {

// A built-in function has asked for something else to be called or evaluated in its place.
const Instruction* follow_handover(State& state, const Instruction* instruction) {
  for (;;) {
    count_step(state);
    const Handover& handover = state.handover;
    if (handover.after_collection != nullptr) return call_after_collection(state, instruction);
    if (handover.function == nullptr) return begin_handed_evaluation(state, instruction);
    OperandList arguments(nullptr, 0);
    arguments.assign(handover.arguments);
    Function& function = defined_function(*handover.function);
    if (const Instruction* next = call_with(state, instruction, *handover.function, function, arguments)) return next;
  }
}

constexpr std::size_t most_plain_arguments = 3;

// One of the dialect's own functions, called by its own name for a value with no more arguments than it takes.
bool is_plain_builtin_call(const State& state, const Instruction* instruction) {
  const Function* function = instruction->symbol->function;
  return instruction->opcode >= Opcode::call_0 && instruction->opcode <= Opcode::call_3 && function != nullptr &&
         function->form == Form::builtin && function->operation == core::Operation::none &&
         function->name == instruction->symbol &&
         static_cast<std::size_t>(function->parameters) <= most_plain_arguments &&
         std::cmp_less_equal(instruction->count, function->parameters) && !state.careful_calls;
}

const Instruction* call_plain_builtin(State& state, const Instruction* instruction) {
  const Function& function = *instruction->symbol->function;
  std::array<Value, most_plain_arguments> arguments;
  for (std::size_t index = 0; index < instruction->count; ++index) arguments[index] = *instruction->list[index];
  const Arguments given(arguments.data(), static_cast<std::size_t>(function.parameters));
  const Value result = run_builtin(state, function, given);
  if (result.type() == Type::transfer) return follow_handover(state, instruction);
  if (state.careful_calls) trace_builtin(state, *instruction->symbol, given, result);
  return produce_and_proceed(state, instruction, result);
}

// The defined function that a call of `apply` names, which can be entered without handing over; or else null.
Symbol* applied_by(State& state, const Instruction* instruction, const Function& function) {
  if (function.operation != core::Operation::apply || instruction->count == 0 || !state.limits.optimize) return nullptr;
  const Value name = *instruction->list[0];
  Symbol* symbol = name.type() == Type::variable_name ? name.as<Symbol>() : state.known_names.find(name);
  return symbol != nullptr && symbol->function != nullptr && symbol->function->form == Form::defined ? symbol : nullptr;
}

// A call of `item` with one subscript.
bool is_plain_item_call(const State& state, const Instruction* instruction) {
  const Function* function = instruction->symbol->function;
  return instruction->count == 2 && instruction->b == nullptr && function != nullptr &&
         function->operation == core::Operation::item && !state.careful_calls && state.limits.optimize;
}

const Instruction* call_item(State& state, const Instruction* instruction) {
  const auto find = wants_name(instruction) ? name_element_to_store : fetch_element;
  return produce_and_proceed(state, instruction, find(state, *instruction->list[0], {instruction->list[1], 1}));
}

[[gnu::noinline]] const Instruction* call_any_function(State& state, const Instruction* instruction) {
  const bool is_chosen = instruction->b != nullptr && !instruction->b->is_null();
  const std::uint32_t skipped = is_chosen && instruction->b->size() == named_by_argument ? 1 : 0;
  const Symbol& name = skipped == 0 ? *instruction->symbol : *find_symbol(state, *instruction->list[0], true);
  Function& function = is_chosen ? static_cast<Function&>(*instruction->b->as<Object>()) : defined_function(name);
  if (const Symbol* applied = skipped == 0 ? applied_by(state, instruction, function) : nullptr) {
    count_step(state);
    return call_defined(state, instruction, *applied->function,
                        OperandList(instruction->list + 1, instruction->count - 1).values());
  }
  OperandList arguments(instruction->list + skipped, instruction->count - skipped);
  const Instruction* next = call_with(state, instruction, name, function, arguments);
  return next != nullptr ? next : follow_handover(state, instruction);
}

}  // namespace

const Instruction* call_function(State& state, const Instruction* instruction) {
  state.current = instruction;
  if (is_plain_builtin_call(state, instruction)) return call_plain_builtin(state, instruction);
  return is_plain_item_call(state, instruction) ? call_item(state, instruction) : call_any_function(state, instruction);
}

const Instruction* return_from_function(State& state, Transfer how) {
  leave_expressions(state);  // Those that an error handler interrupted.
  if (state.frames.empty()) throw Exception{Fault::return_from_top};
  const auto& function = *static_cast<Function*>(state.frames.back().owner);
  state.last_return = how;
  if (state.careful_calls && waits_to_return(state, function, how)) return transfer_after_traces(state, how);
  const Frame frame = state.frames.back();
  const Value result = how == Transfer::return_failure ? Value::failure() : function.name->value;
  unwind_frame(state);
  if (frame.uncounted && frame.traced != Frame::Traced::level) {  // The traced call's level has waited for this.
    state.current = state.frames.back().instruction;
    trace_keyword(state, Keyword::level);
  }
  state.current = frame.instruction;
  if (state.careful_calls) update_modes(state);
  if (frame.kind != Frame::Kind::call) return end_trace_function(state, frame);
  if (state.remembers_statements) remember_return(state, frame.instruction);
  return finish_return(state, frame.instruction, result, how);
}

void remember_return(State& state, const Instruction* call) {
  state.current = call;
  if (state.policies.reporting.return_is_goto) state.last_statement = state.this_statement;
  state.this_statement = running_instruction(state)->statement;
}

const Instruction* finish_return(State& state, const Instruction* call, Value result, Transfer how) {
  state.current = call;
  return how == Transfer::return_name ? give_name(state, call, result) : give_value(state, call, result);
}

const Instruction* begin_evaluation(State& state, const Instruction* instruction, Value expression, Frame::Kind kind) {
  try {
    push_frame(state, {instruction, expression.as<Unit>(), instruction->live, kind}, 0);
  } catch (const Error&) {
    if (kind == Frame::Kind::deferred) give_up_waiting_match(state);
    throw;
  }
  ++state.uncounted_frames;
  if (state.heap.budget.due()) collect(state);
  const Instruction* entry = deferred_of(expression).entry;
  ++entry->heat;
  return entry;
}

const Instruction* end_evaluation(State& state, Value value) {
  const Frame& frame = state.frames.back();  // It stays readable until the next is pushed.
  SNOBOL_ASSERT(!frame.is_function());
  pop_frame(state, state.saved.end());
  --state.uncounted_frames;
  state.current = frame.instruction;
  if (frame.kind == Frame::Kind::deferred) return continue_match(state, value);
  return give_value(state, frame.instruction, value);
}

void unwind_frame(State& state) {
  const Frame& frame = state.frames.back();
  if (frame.is_function()) {
    pop_frame(state, restore_variables(*static_cast<Function*>(frame.owner), state.saved.end()));
    if (frame.kind != Frame::Kind::call) restore_tracing(state);
    if (frame.uncounted) --state.uncounted_frames;
  } else {
    pop_frame(state, state.saved.end());
    --state.uncounted_frames;
  }
}

Value hand_over(State& state, Symbol& function, Arguments arguments) {
  return begin_handover(state, &function, nullptr, arguments);
}

Value Machine::call(std::string_view function, Arguments arguments) {
  return hand_over(state_of(*this), symbol_for(state_of(*this), function), arguments);
}

Value Machine::evaluate(Value expression) {
  if (expression.type() != Type::expression) throw Exception{Fault::illegal_type};
  return begin_handover(state_of(*this), nullptr, nullptr, {&expression, 1});
}

Value Machine::collect_and_call(Native function, Arguments arguments) {
  return begin_handover(state_of(*this), nullptr, function, arguments);
}

}  // namespace snobol::engine
