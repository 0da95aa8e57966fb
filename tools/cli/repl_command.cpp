#include <filesystem>

#include "engine/public/messages.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/run_request.hpp"
#include "tools/cli/signals.hpp"
#include "tools/match_trace/narrator.hpp"
#include "tools/shell/shell.hpp"

namespace snobol::cli {

int run_shell(Command& command, const RunRequest& request, const std::vector<std::string>& files) {
  const std::string first = files.empty() ? "" : files.front();
  std::error_code ignored;
  const bool can_be_read_twice = std::filesystem::is_regular_file(first, ignored);  // The shell reads it for itself.
  const Dialect& dialect = choose_dialect(command, request.reading.dialect, first, can_be_read_twice);
  const std::unique_ptr<engine::Host> host = make_interruptible_host(request.sandbox, Signals::keyboard);
  ParseOptions options = request.reading.parse_options(dialect, *host);
  options.invocation = request.invocation;
  options.invocation.program = "-";
  dialect.prepare(options.invocation, options.policies, *host);
  const std::unique_ptr<engine::Machine> machine =
      engine::Machine::create(*host, options.policies, options.invocation, request.limits);
  if (request.traces_matches) match_trace::print_matches(*machine);
  engine::set_colour(*machine, colour_of_errors());
  return shell::run_shell(dialect, *machine, options, *shell::open_console(*machine), files, command.dialects);
}

int repl_command(Command& command) {
  std::vector<std::string> files;
  const RunRequest request = read_shell_request(command, files);
  return run_shell(command, request, files);
}

}  // namespace snobol::cli
