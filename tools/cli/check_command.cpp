#include "tools/cli/check_command.hpp"

#include <range/v3/algorithm/stable_sort.hpp>
#include <set>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/lint.hpp"
#include "tools/cli/loading.hpp"

namespace snobol::cli {
namespace {

// Some front ends warn of an undefined label themselves, in their own words.
void add_new_warnings(Diagnostics& diagnostics, const Diagnostics& warnings) {
  const auto place = [](const Diagnostic& one) {
    return std::tuple(one.position.file, one.position.line, one.position.column);
  };
  std::set<decltype(place(Diagnostic()))> reported;
  for (const Diagnostic& diagnostic : diagnostics) reported.insert(place(diagnostic));
  for (const Diagnostic& warning : warnings) {
    if (!reported.contains(place(warning))) diagnostics.push_back(warning);
  }
  ranges::stable_sort(diagnostics, {}, place);
}

int check_file(const Command& command, const ReadingOptions& reading, const std::string& path) {
  const Dialect& dialect = choose_dialect(command, reading.dialect, path);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  ParseOptions options = reading.parse_options(dialect, *host);
  options.invocation.program = path;
  dialect.prepare(options.invocation, options.policies, *host);
  const Parsed parsed = check_source(dialect, command.dialects, read_source(options.invocation.program), options);
  print_error(render_all(parsed));
  return has_errors(parsed.diagnostics) ? 1 : 0;
}

}  // namespace

Parsed check_source(const Dialect& dialect, const DialectRegistry& dialects,
                    const std::shared_ptr<const SourceFile>& source, ParseOptions options) {
  options.pedantic = true;
  Parsed parsed = parse_with_hints(dialect, dialects, source, options);
  add_new_warnings(parsed.diagnostics, find_undefined_names(dialect, parsed, options.policies));
  return parsed;
}

int check_command(Command& command) {
  ReadingOptions reading;
  Options options("snobol check [OPTION...] FILE...",
                  "Reports every syntax error, and warns of suspect code. Runs nothing.");
  reading.declare(options);
  const std::vector<std::string> paths = command.parse(options);
  if (paths.empty()) throw UsageError("check needs a file\nusage: snobol check [OPTION...] FILE...");
  int status = 0;
  for (const std::string& path : paths) {
    try {
      status = std::max(status, check_file(command, reading, path));
    } catch (const UsageError& error) {
      print_error(snobol::format("snobol: {}\n", error.what()));
      status = 2;
    }
  }
  return status;
}

}  // namespace snobol::cli
