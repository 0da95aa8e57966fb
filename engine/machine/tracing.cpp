#include "engine/machine/tracing.hpp"

#include "engine/machine/conversions.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/variables.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t bytes_for_map_entry = 64;

// Takes one from a keyword that rations traces.
bool spend(State& state, Keyword ration) {
  const std::int64_t left = state.setting(ration);
  if (left > 0) set_keyword(state, ration, Value::integer(left - 1));
  return left > 0;
}

void report_event(State& state, TraceEvent event) {
  event.location = state.location();
  if (state.dialect_runtime) state.dialect_runtime->trace(event);
}

// `name` is what a trace function is given, if not the event's name.
void deliver(State& state, const Trace& trace, const TraceEvent& event, Value name = {}) {
  if (!spend(state, Keyword::trace)) return;
  if (trace.function == nullptr) return report_event(state, event);
  const bool is_return = event.kind >= TraceKind::return_value && event.kind <= TraceKind::return_failure;
  const bool shares_level = event.kind == TraceKind::call || (is_return && state.policies.reporting.return_is_goto);
  state.pending_traces.push_back({trace.function, name.is_null() ? name_for_program(state, event.name) : name,
                                  state.heap.strings.make(trace.tag), shares_level});
}

void deliver_for(State& state, TraceKind kind, const Symbol& symbol, const TraceEvent& event) {
  const auto found = state.traces.find({kind, &symbol});
  if (found != state.traces.end()) deliver(state, found->second, event);
}

std::optional<Keyword> traceable_keyword(State& state, Value name) {
  const Value keyword = find_keyword(state, state.policies.names.canonical(to_string(state, name).view()));
  if (keyword.is_failure() || keyword.size() >= engine_keyword_count) return std::nullopt;
  return static_cast<Keyword>(keyword.size());
}

}  // namespace

void trace_value(State& state, const Trace& trace, Value name, Value value) {
  const bool natural = name.type() == Type::variable_name;
  const Value element = natural ? Value() : name;
  const std::string_view shown = natural ? name.as<Symbol>()->name : trace.tag;
  deliver(state, trace, {.name = shown, .value = value, .level = state.level(), .element = element}, element);
}

void trace_label(State& state, const Symbol& label) {
  deliver_for(state, TraceKind::label, label, {.kind = TraceKind::label, .name = label.name, .level = state.level()});
}

void trace_keyword(State& state, Keyword keyword) {
  const auto found = state.keyword_traces.find(keyword);
  if (found == state.keyword_traces.end()) return;
  const auto number = static_cast<std::size_t>(keyword);
  deliver(state, found->second,
          {TraceKind::keyword, state.keywords[number].name, read_keyword(state, number), {}, state.level()});
}

void trace_failures(State& state) {
  if (std::exchange(state.failures_traced, state.failures) != state.failures)
    trace_keyword(state, Keyword::failure_count);
}

void trace_call(State& state, const Function& function) {
  if (state.setting(Keyword::function_trace) > 0 || state.traces.contains({TraceKind::call, function.name})) {
    std::vector<Value> arguments;
    for (const Symbol* parameter : function.parameter_symbols()) arguments.push_back(parameter->value);
    const TraceEvent event{TraceKind::call, function.name->name, {}, arguments, state.level() - 1};
    if (spend(state, Keyword::function_trace)) report_event(state, event);
    deliver_for(state, TraceKind::call, *function.name, event);
  }
  const bool waits_for_function = !state.pending_traces.empty() && state.pending_traces.back().reports_call;
  if (!waits_for_function) trace_keyword(state, Keyword::level);
}

void trace_return(State& state, const Function& function, Transfer how) {
  TraceEvent event{TraceKind::return_value, function.name->name, function.name->value, {}, state.level() - 1};
  if (how == Transfer::return_name) event.kind = TraceKind::return_name;
  if (how == Transfer::return_failure) event.kind = TraceKind::return_failure;
  if (spend(state, Keyword::function_trace)) report_event(state, event);
  deliver_for(state, TraceKind::return_value, *function.name, event);
}

void trace_builtin(State& state, const Symbol& name, Arguments arguments, Value result) {
  deliver_for(state, TraceKind::builtin, name, {TraceKind::builtin, name.name, result, arguments, state.level()});
}

bool Machine::trace(TraceKind kind, Value name, Value tag, std::string_view function) {
  State& state = state_of(*this);
  Trace trace{std::string(image(tag)), function.empty() ? nullptr : &symbol_for(state, function)};
  trace.charge.set(state.heap.budget, sizeof(Trace) + bytes_for_map_entry + trace.tag.size());
  if (trace.function != nullptr) state.assumptions.before_trace_function();
  if (kind == TraceKind::access) {
    name = resolve_name(state, name);
    if (name.type() == Type::variable_name) state.assumptions.before_input(*name.as<Symbol>());
    make_watch(state, name).access_trace = std::move(trace);
  } else if (kind == TraceKind::value) {
    make_watch(state, resolve_name(state, name)).trace = std::move(trace);
  } else if (kind == TraceKind::keyword) {
    const std::optional<Keyword> keyword = traceable_keyword(state, name);
    if (!keyword) return false;
    state.keyword_traces[*keyword] = std::move(trace);
    state.failures_traced = state.failures;
    if (keyword == Keyword::failure_count && !std::exchange(state.traces_failures, true))
      state.assumptions.make_code_stale();
    remember_statements();
    state.ask_for_attention();
  } else {
    Symbol& symbol = symbol_for(state, text(name));
    if (kind == TraceKind::builtin &&
        (symbol.function == nullptr || symbol.function->form == Function::Form::defined)) {
      return false;
    }
    if (kind == TraceKind::builtin) state.assumptions.before_changing_builtin(symbol);
    if (kind == TraceKind::label) state.assumptions.before_moving_label(symbol);
    symbol.label_traced |= kind == TraceKind::label;
    state.traces[{kind, &symbol}] = std::move(trace);
  }
  update_modes(state);
  return true;
}

bool Machine::mark_statement(std::int64_t number, bool marked) {
  State& state = state_of(*this);
  if (!marked) return state.marked_statements.erase(number) != 0;
  const auto [mark, is_new] = state.marked_statements.try_emplace(number);
  mark->second.set(state.heap.budget, bytes_for_map_entry);
  return !is_new;
}

bool Machine::stop_trace(TraceKind kind, Value name) {
  State& state = state_of(*this);
  bool was_traced = false;
  if (kind == TraceKind::value || kind == TraceKind::access) {
    name = resolve_name(state, name);
    if (Watch* watch = find_watch(state, name))
      was_traced =
          std::exchange(kind == TraceKind::value ? watch->trace : watch->access_trace, std::nullopt).has_value();
    drop_watch_if_empty(state, name);
  } else if (kind == TraceKind::keyword) {
    const std::optional<Keyword> keyword = traceable_keyword(state, name);
    was_traced = keyword && state.keyword_traces.erase(*keyword) != 0;
  } else {
    was_traced = state.traces.erase({kind, &symbol_for(state, text(name))}) != 0;
  }
  update_modes(state);
  return was_traced;
}

}  // namespace snobol::engine
