#include <unistd.h>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/cli/run_request.hpp"
#include "tools/shell/shell.hpp"

namespace snobol::cli {
namespace {

void write_file(engine::Host& host, const std::string& path, std::string_view text) {
  const std::unique_ptr<engine::Stream> file =
      path == "-" ? host.open_standard(engine::Standard::output) : host.open(path, engine::OpenMode::writing());
  if (!file) throw UsageError(snobol::format("cannot write '{}': {}", path, host.last_failure()));
  try {
    file->write(text);
    file->close();
  } catch (const engine::HostError& error) {
    throw std::runtime_error(snobol::format("cannot write '{}': {}", path, error.what()));
  }
}

void report_compilation(const Parsed& parsed, const Invocation& invocation) {
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  if (!invocation.error_file.empty()) {
    write_file(*host, invocation.error_file, render_all(parsed));
  } else if (!parsed.diagnostics.empty()) {
    print_error(render_all(parsed));
  }
  if (!invocation.listing.empty()) write_file(*host, invocation.listing, parsed.listing);
}

struct Run {
  std::unique_ptr<engine::Host> host;
  std::unique_ptr<engine::Machine> machine;
};

int run_program(Run& run, const Dialect& dialect, Parsed parsed, const ParseOptions& options,
                const RunRequest& request) {
  const int compile_status = has_errors(parsed.diagnostics) ? 1 : 0;
  const Signals signals = request.debug ? Signals::keyboard : Signals::keyboard_and_termination;
  run.host = engine::make_system_host({.sandbox = request.sandbox, .interrupt = &catch_interrupts(signals)});
  run.machine = engine::Machine::create(*run.host, options.policies, options.invocation, request.limits);
  engine::Machine* machine = run.machine.get();
  if (request.unbuffered) machine->files().output()->set_unbuffered();
  if (request.debug && request.emit.empty()) {
    return shell::run_debugger(dialect, *machine, options, *shell::open_terminal_or_console(*machine),
                               std::move(parsed));
  }
  machine->start(dialect, std::move(parsed));
  if (request.emit.empty()) return machine->finish(machine->run());
  print(machine->describe_bytecode());
  return compile_status;
}

}  // namespace

int run_command(Command& command) {
  RunRequest request = read_run_request(command);
  Invocation& invocation = request.invocation;
  const bool only_runs = invocation.execute && request.emit.empty() && !request.debug;
  if (invocation.program.empty() && only_runs && isatty(STDIN_FILENO) != 0) {
    return run_shell(command, request, invocation.preloads);
  }
  if (invocation.program.empty()) invocation.program = "-";
  const Dialect& dialect = command.dialects.choose(request.reading.dialect, invocation.program);
  const std::unique_ptr<engine::Host> host = engine::make_system_host({.sandbox = request.sandbox});
  ParseOptions options = request.reading.parse_options(dialect, *host);
  options.invocation = invocation;
  dialect.prepare(options.invocation, options.policies, *host);
  options.listing = !options.invocation.listing.empty();

  Parsed parsed = parse_with_hints(dialect, command.dialects, read_source(options.invocation.program), options);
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
