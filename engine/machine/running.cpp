// The Machine's methods that load, run, pause and finish a program.
#include "common/source/colour.hpp"
#include "common/text/format.hpp"
#include "engine/compiler/compiler.hpp"
#include "engine/machine/call_chain.hpp"
#include "engine/machine/dispatch.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/keywords.hpp"

namespace snobol::engine {
namespace {

void count_compiled(State& state, const core::Program& program) {
  std::int64_t count = std::max<std::int64_t>(state.setting(Keyword::compiled_statements), program.end.number);
  if (!program.statements.empty()) count = std::max<std::int64_t>(count, program.statements.back().number);
  set_keyword(state, Keyword::compiled_statements, Value::integer(count));
}

// Loading can fail only for want of memory, which is then the outcome of the run.
template <typename Load>
bool try_loading(State& state, const Load& load) {
  try {
    load();
    return true;
  } catch (Error& error) {
    state.current = nullptr;
    recover(state, std::move(error));
    return false;
  }
}

void load_program(State& state, core::Program program) {
  count_compiled(state, program);
  if (state.invocation.statistics) remember_statements(state);  // They name the last statement that ran.
  state.program = &state.compiler->compile(std::move(program), Unit::Role::program);
  const std::string& start = state.program->program->start;
  const Symbol* label = start.empty() ? nullptr : state.symbols.named(start);
  state.first_statement = label == nullptr ? &state.program->statements.front() : label->label;
  if (state.first_statement == nullptr) state.first_statement = &state.program->statements.back();
}

// A diagnostic that can't be written has nowhere else to go.
void write_diagnostic(State& state, const Diagnostic& diagnostic, const Location& location,
                      std::string_view notes = {}) {
  const SourceFiles* files = location.files;
  if (files == nullptr && state.program != nullptr) files = &state.program->program->files;
  try {
    const Colour colour{state.coloured && state.diagnostics == state.channels.errors()};
    state.diagnostics->write(render(diagnostic, files != nullptr ? *files : SourceFiles(), colour).append(notes));
    state.diagnostics->flush();
  } catch (const Error&) {
    state.write_failed = true;
  }
}

// Runs a last step of the run, and reports what goes wrong in it.
template <typename Step>
void finish_step(State& state, const Step& step) {
  try {
    step();
  } catch (Error& error) {
    if (error.fault == Fault::output_closed) return;
    if (error.wording.text.empty()) error.wording = state.policies.reporting.wording(error.fault);
    write_diagnostic(state, {.message = std::string(error.wording.text), .hint = error.hint}, {});
    state.write_failed = true;
  }
}

}  // namespace

std::unique_ptr<Machine> Machine::create(Host& host, Policies policies, Invocation invocation, Limits limits) {
  return std::make_unique<State>(host, std::move(policies), std::move(invocation), limits);
}

void Machine::start(const Dialect& dialect, Parsed parsed) {
  State& state = state_of(*this);
  state.had_syntax_errors = has_errors(parsed.diagnostics);
  if (state.invocation.input_after_end) state.channels.input()->unread(parsed.data);
  if (state.invocation.error_file == "-") {
    state.diagnostics = state.channels.output();
  } else if (!state.invocation.error_file.empty()) {
    if (auto file = state.channels.open(state.invocation.error_file, OpenMode::appending()))
      state.diagnostics = std::move(file);
  }
  try_loading(state, [&] {
    state.dialect_runtime = dialect.start(*this, parsed);
    load_program(state, std::move(parsed.program));
  });
}

Outcome Machine::run() {
  State& state = state_of(*this);
  unwind_to(state, 0);
  state.pauses.clear();
  state.undone_calls.reset();
  return state.first_statement == nullptr ? state.outcome : execute(state, state.first_statement->entry);
}

void Machine::report(const Outcome& outcome) {
  if (outcome.kind != Outcome::Kind::error) return;
  State& state = state_of(*this);
  finish_step(state, [&] { state.channels.output()->flush(); });
  const std::string message =
      state.dialect_runtime ? state.dialect_runtime->describe_error(outcome) : std::string(outcome.error.wording.text);
  const std::optional<std::string> undone = std::exchange(state.undone_calls, std::nullopt);
  write_diagnostic(state, {Severity::error, outcome.location.position, message, outcome.error.hint}, outcome.location,
                   undone ? *undone : describe_call_chain(state));
}

int Machine::finish(const Outcome& outcome) {
  State& state = state_of(*this);
  report(outcome);
  state.heap.budget.set_limit(~std::size_t{0});  // So that a run that met it can still be dumped.
  if (state.dialect_runtime && outcome.kind != Outcome::Kind::output_closed) {
    finish_step(state, [&] { state.dialect_runtime->finish(outcome); });
  }
  finish_step(state, [&] { state.channels.close_all(); });
  state.heap.budget.set_limit(state.limits.memory);
  if (outcome.kind == Outcome::Kind::error || state.write_failed || state.had_syntax_errors) return 1;
  return static_cast<int>(state.setting(Keyword::exit_code) & 0xFF);
}

void Machine::warn(std::string message, std::string hint, Severity severity) {
  const Location place = location();
  write_diagnostic(state_of(*this), {severity, place.position, std::move(message), std::move(hint)}, place);
}

std::string Machine::describe_bytecode() const {
  auto& state =
      const_cast<State&>(state_of(*this));  // NOLINT(cppcoreguidelines-pro-type-const-cast): only makes strings.
  return state.program == nullptr ? std::string() : disassemble(state, *state.program);
}

std::string Machine::describe_bytecode(core::Program fragment) {
  State& state = state_of(*this);
  return disassemble(state, state.compiler->compile(std::move(fragment), Unit::Role::block, true));
}

// Statements that are only a label have code only while they may be observed.
void Machine::observe(Observer observer) {
  State& state = state_of(*this);
  if (observer && !state.observer) state.assumptions.make_code_stale();
  state.observer = std::move(observer);
  state.ask_for_attention();
}

void Machine::watch_matches(MatchWatcher watcher) {
  if (limits_asked().optimize) throw std::logic_error("matches can be watched only where Limits::optimize is off");
  state_of(*this).match_watcher = std::move(watcher);
}

Outcome Machine::resume() {
  State& state = state_of(*this);
  if (state.pauses.empty()) return {};
  const Instruction* next = state.pauses.back();
  state.pauses.pop_back();
  state.undone_calls.reset();
  state.resuming = true;
  state.ask_for_attention();
  return execute(state, next);
}

Outcome Machine::run_fragment(core::Program fragment) {
  State& state = state_of(*this);
  const std::size_t depth = state.frames.size();
  const Instruction* first = nullptr;
  state.ask_for_attention();
  count_compiled(state, fragment);
  const auto load = [&] {
    first = state.compiler->compile(std::move(fragment), Unit::Role::fragment).statements.front().entry;
  };
  if (!try_loading(state, load)) return state.outcome;
  Outcome outcome = execute(state, first);
  if (outcome.kind == Outcome::Kind::error) state.undone_calls = describe_call_chain(state, depth);
  if (outcome.kind != Outcome::Kind::paused) unwind_to(state, depth);
  return outcome;
}

void Machine::replace_program(core::Program program) {
  State& state = state_of(*this);
  unwind_to(state, 0);
  state.pauses.clear();
  state.current = nullptr;
  state.first_statement = nullptr;
  state.discard_native_code();
  state.symbols.for_each([](Symbol& symbol) {
    symbol.label = nullptr;
    symbol.same_label = {};
  });
  state.ask_for_attention();
  try_loading(state, [&] { load_program(state, std::move(program)); });
}

// A parameter's value in an outer call has been saved by whichever inner call uses the same variable.
std::vector<ActiveCall> Machine::calls() const {
  const State& state = state_of(*this);
  std::vector<ActiveCall> calls;
  std::map<const Symbol*, Value> hidden;
  const Value* top = state.saved.end();
  for (const Frame* frame = state.frames.end(); frame-- != state.frames.begin();) {
    if (frame->is_function()) {
      const auto& function = *static_cast<const Function*>(frame->owner);
      ActiveCall& call = calls.emplace_back(ActiveCall{function.name->name, {}, {}});
      for (const Symbol* parameter : function.parameter_symbols()) {
        call.arguments.push_back({parameter->name, hidden.contains(parameter) ? hidden[parameter] : parameter->value});
      }
      for (auto variable = function.variables.rbegin(); variable != function.variables.rend(); ++variable)
        hidden[*variable] = *--top;
      if (frame->kind != Frame::Kind::call) top -= values_under_trace_frame;
    }
    top -= frame->live;
    if (!calls.empty() && calls.back().caller.files == nullptr) calls.back().caller = location_of(frame->instruction);
  }
  return calls;
}

Value Machine::compile(core::Expression expression) { return state_of(*this).compiler->compile(std::move(expression)); }

Value Machine::compile(core::Program block) {
  State& state = state_of(*this);
  count_compiled(state, block);
  return Value::reference(Type::code, &state.compiler->compile(std::move(block), Unit::Role::block), 0);
}

}  // namespace snobol::engine
