#include <unistd.h>

#include "engine/public/messages.hpp"
#include "tools/check/check.hpp"
#include "tools/check/typed_text.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/run_request.hpp"
#include "tools/cli/signals.hpp"
#include "tools/match_trace/narrator.hpp"
#include "tools/shell/shell.hpp"

namespace snobol::cli {
namespace {

void report_compilation(const Parsed& parsed, const Invocation& invocation) {
  if (invocation.error_file.empty()) {
    print_diagnostics(parsed.diagnostics, parsed.program.files);
  } else {
    std::string text;
    for (const Diagnostic& diagnostic : parsed.diagnostics) text += render(diagnostic, parsed.program.files);
    save(invocation.error_file, text);
  }
  if (!invocation.listing.empty()) save(invocation.listing, parsed.listing);
}

struct Run {
  std::unique_ptr<engine::Host> host;
  std::unique_ptr<engine::Machine> machine;
};

// The command keeps the run, so that it needn't be taken apart at the end.
engine::Machine& make_machine(Command& command, const ParseOptions& options, const RunRequest& request,
                              Signals signals) {
  const auto run = std::make_shared<Run>();
  command.remains = run;
  run->host = make_interruptible_host(request.sandbox, signals);
  run->machine = engine::Machine::create(*run->host, options.policies, options.invocation, request.limits);
  engine::set_colour(*run->machine, colour_of_errors());
  if (request.unbuffered) run->machine->files().output()->set_unbuffered();
  request.attach_native_code(*run->machine);
  if (request.traces_matches) match_trace::print_matches(*run->machine);
  return *run->machine;
}

int run_program(Command& command, const Dialect& dialect, Parsed parsed, const ParseOptions& options,
                const RunRequest& request) {
  const int compile_status = has_errors(parsed.diagnostics) ? 1 : 0;
  engine::Machine& machine = make_machine(command, options, request, Signals::keyboard_and_termination);
  machine.start(dialect, std::move(parsed));
  if (!request.emit.empty()) {
    print(machine.describe_bytecode());
    return compile_status;
  }
  engine::Outcome outcome = machine.run();
  treat_interrupt_as_termination(outcome.kind == engine::Outcome::Kind::error &&
                                 outcome.error.fault == Fault::interrupted);
  check::explain_run_error(outcome, machine, dialect, command.dialects, options);
  const int status = machine.finish(outcome);
  return status == 0 && machine.host().is_terminating() ? 1 : status;
}

// Each restart has a new machine.
int debug_program(Command& command, const Dialect& dialect, const Parsed& parsed, const ParseOptions& options,
                  const RunRequest& request) {
  const off_t start_of_input = lseek(STDIN_FILENO, 0, SEEK_CUR);
  shell::DebuggerMemory memory;
  for (;;) {
    memory.traces_matches = request.traces_matches;
    engine::Machine& machine = make_machine(command, options, request, Signals::keyboard);
    const int status = shell::run_debugger(dialect, machine, options, *shell::open_terminal_or_console(machine), parsed,
                                           command.dialects, &memory);
    if (!memory.restarts) return status;
    if (!memory.has_commands_on_input && start_of_input != -1) lseek(STDIN_FILENO, start_of_input, SEEK_SET);
  }
}

Parsed parse_statements(const Command& command, const Dialect& dialect, const ParseOptions& options,
                        const RunRequest& request) {
  const auto source =
      std::make_shared<const SourceFile>("-e", check::complete_program(dialect, options, request.statements));
  return check::parse_with_hints(dialect, command.dialects, source, options);
}

}  // namespace

int run_command(Command& command) {
  RunRequest request = read_run_request(command);
  Invocation& invocation = request.invocation;
  const bool has_file = request.statements.empty();
  const bool only_runs = invocation.execute && request.emit.empty() && !request.debug;
  if (has_file && invocation.program.empty() && only_runs && isatty(STDIN_FILENO) != 0) {
    return run_shell(command, request, invocation.preloads);
  }
  if (invocation.program.empty()) invocation.program = "-";
  const Dialect& dialect = choose_dialect(command, request.reading.dialect, invocation.program, has_file);
  const std::unique_ptr<engine::Host> host = engine::make_system_host({.sandbox = request.sandbox});
  ParseOptions options = request.reading.parse_options(dialect, *host);
  options.invocation = invocation;
  dialect.prepare(options.invocation, options.policies, *host);
  options.listing = !options.invocation.listing.empty();

  Parsed parsed =
      has_file ? load_program(command, dialect, options) : parse_statements(command, dialect, options, request);
  report_compilation(parsed, options.invocation);
  const bool erroneous = has_errors(parsed.diagnostics);
  if (request.emit == "core") print(core::describe(parsed.program));
  const bool runs = options.invocation.execute && (parsed.runnable || (request.keep_going && erroneous));
  if (request.emit == "core" || (!runs && request.emit.empty())) return erroneous ? 1 : 0;
  if (request.debug && request.emit.empty()) return debug_program(command, dialect, parsed, options, request);
  return run_program(command, dialect, std::move(parsed), options, request);
}

}  // namespace snobol::cli
