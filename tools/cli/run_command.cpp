#include <unistd.h>

#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/run_request.hpp"
#include "tools/cli/signals.hpp"
#include "tools/match_trace/narrator.hpp"
#include "tools/shell/shell.hpp"

namespace snobol::cli {
namespace {

void report_compilation(const Parsed& parsed, const Invocation& invocation) {
  if (!invocation.error_file.empty()) {
    save(invocation.error_file, render_all(parsed));
  } else if (!parsed.diagnostics.empty()) {
    print_error(render_all(parsed));
  }
  if (!invocation.listing.empty()) save(invocation.listing, parsed.listing);
}

struct Run {
  std::unique_ptr<engine::Host> host;
  std::unique_ptr<engine::Machine> machine;
};

int run_to_end(engine::Machine& machine) {
  const engine::Outcome outcome = machine.run();
  treat_interrupt_as_termination(outcome.kind == engine::Outcome::Kind::error &&
                                 outcome.error.fault == Fault::interrupted);
  const int status = machine.finish(outcome);
  return status == 0 && machine.host().is_terminating() ? 1 : status;
}

int run_program(Run& run, const Dialect& dialect, Parsed parsed, const ParseOptions& options,
                const RunRequest& request) {
  const int compile_status = has_errors(parsed.diagnostics) ? 1 : 0;
  const bool debugs = request.debug && request.emit.empty();
  const Signals signals = debugs ? Signals::keyboard : Signals::keyboard_and_termination;
  run.host = make_interruptible_host(request.sandbox, signals);
  run.machine = engine::Machine::create(*run.host, options.policies, options.invocation, request.limits);
  engine::Machine* machine = run.machine.get();
  if (request.unbuffered) machine->files().output()->set_unbuffered();
  if (request.traces_matches) match_trace::print_matches(*machine);
  if (debugs) {
    return shell::run_debugger(dialect, *machine, options, *shell::open_terminal_or_console(*machine),
                               std::move(parsed));
  }
  machine->start(dialect, std::move(parsed));
  if (request.emit.empty()) return run_to_end(*machine);
  print(machine->describe_bytecode());
  return compile_status;
}

}  // namespace

int run_command(Command& command) {
  explain_options(command);
  RunRequest request = read_run_request(command);
  Invocation& invocation = request.invocation;
  const bool only_runs = invocation.execute && request.emit.empty() && !request.debug;
  if (invocation.program.empty() && only_runs && isatty(STDIN_FILENO) != 0) {
    return run_shell(command, request, invocation.preloads);
  }
  if (invocation.program.empty()) invocation.program = "-";
  const Dialect& dialect = choose_dialect(command, request.reading.dialect, invocation.program);
  const std::unique_ptr<engine::Host> host = engine::make_system_host({.sandbox = request.sandbox});
  ParseOptions options = request.reading.parse_options(dialect, *host);
  options.invocation = invocation;
  dialect.prepare(options.invocation, options.policies, *host);
  options.listing = !options.invocation.listing.empty();

  Parsed parsed = load_program(dialect, command.dialects, options);
  report_compilation(parsed, options.invocation);
  const bool erroneous = has_errors(parsed.diagnostics);
  if (request.emit == "core") print(core::describe(parsed.program));
  const bool runs = options.invocation.execute && (parsed.runnable || (request.keep_going && erroneous));
  if (request.emit == "core" || (!runs && request.emit.empty())) return erroneous ? 1 : 0;
  const auto run = std::make_shared<Run>();
  command.remains = run;
  return run_program(*run, dialect, std::move(parsed), options, request);
}

}  // namespace snobol::cli
