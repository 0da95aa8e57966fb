#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "dialects/built_in.hpp"
#include "tools/check/silencing.hpp"
#include "tools/check/warnings.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/loading.hpp"

namespace snobol::cli {
namespace {

// A plugin may have warnings with names of its own.
check::Silenced read_silenced(const Command& command, const std::vector<std::string>& lists) {
  const bool has_plugins = command.dialects.all().size() > built_in_dialects().all().size();
  check::Silenced silenced;
  for (const std::string& list : lists) {
    for (const std::string& name : check::names_in_list(list)) {
      const std::optional<std::string> complaint = check::describe_unknown_warning(name);
      if (complaint && !has_plugins) throw UsageError(*complaint + "\nhint: --list-warnings lists them");
      silenced.insert(name);
    }
  }
  return silenced;
}

int check_file(const Command& command, const ReadingOptions& reading, const check::Silenced& silenced,
               const std::string& path) {
  const Dialect& dialect = choose_dialect(command, reading.dialect, path);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  ParseOptions options = reading.parse_options(dialect, *host);
  options.invocation.program = path;
  dialect.prepare(options.invocation, options.policies, *host);
  const Parsed parsed = check::check_source(dialect, command.dialects, read_source(command, options.invocation.program),
                                            options, silenced);
  print_diagnostics(parsed.diagnostics, parsed.program.files);
  return has_errors(parsed.diagnostics) ? 1 : 0;
}

}  // namespace

int check_command(Command& command) {
  ReadingOptions reading;
  std::vector<std::string> unwanted;
  bool lists = false;
  Options options("snobol check [OPTION...] FILE...",
                  "Reports every syntax error, and warns of suspect code. Runs nothing.");
  reading.declare(options);
  options.texts("--no-warn", "NAME,...", unwanted, "Turn these warnings off");
  options.flag("--list-warnings", lists, "Show the name and meaning of each warning");
  options.footer(
      "A comment `* no-warn: NAME` does so in a program, and `* no-warn-here: NAME` for the next statement.");
  const std::vector<std::string> paths = command.parse(options);
  if (lists) {
    for (const auto& [name, meaning] : check::warning_kinds) print(snobol::format("{:<22}{}\n", name, meaning));
    return 0;
  }
  if (paths.empty()) throw UsageError("check needs a file\nusage: snobol check [OPTION...] FILE...");
  const check::Silenced silenced = read_silenced(command, unwanted);
  int status = 0;
  for (const std::string& path : paths) {
    try {
      status = std::max(status, check_file(command, reading, silenced, path));
    } catch (const UsageError& error) {
      print_error(snobol::format("snobol: {}\n", error.what()));
      status = 2;
    }
  }
  return status;
}

}  // namespace snobol::cli
