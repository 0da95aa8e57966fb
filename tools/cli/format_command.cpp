#include "tools/cli/format_command.hpp"

#include <range/v3/algorithm/contains.hpp>

#include "common/formatting/formatter.hpp"
#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/check/check.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/loading.hpp"

namespace snobol::cli {
namespace {

constexpr std::string_view format_usage = "snobol fmt [--dialect D] [-w | --check] FILE...";

struct FormatRequest {
  ReadingOptions reading;
  std::vector<std::string> paths;
  bool writes = false;
  bool checks = false;
};

FormatRequest read_format_request(Command& command) {
  FormatRequest request;
  Options options(format_usage, "Lines up labels, bodies and gotos, and prints the result. Only blanks change.");
  options.flag("-w,--write", request.writes, "Replace each file that changes, and print nothing");
  options.flag("--check", request.checks, "Only name the files that would change; the status is 1 if any would");
  request.reading.declare(options);
  request.paths = command.parse(options);
  if (request.paths.empty()) {
    throw UsageError(snobol::format("fmt needs a file, or - for standard input\nusage: {}", format_usage));
  }
  if (request.writes && request.checks) throw UsageError("give -w or --check, but not both");
  if (request.writes && ranges::contains(request.paths, std::string("-"))) {
    throw UsageError("-w can't replace standard input; without it the result is printed");
  }
  return request;
}

int format_file(const Command& command, const FormatRequest& request, const std::string& path) {
  const Dialect& dialect = choose_dialect(command, request.reading.dialect, path);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  ParseOptions options = request.reading.parse_options(dialect, *host);
  options.invocation.program = path;
  const std::string bytes = read_source_bytes(command, path);
  const std::optional<std::string> formatted = format_or_explain(command, dialect, bytes, options);
  if (!formatted) return 1;
  if (!request.writes && !request.checks) {
    print(*formatted);
    return 0;
  }
  if (*formatted == bytes) return 0;
  if (request.checks) {
    print(path + '\n');
    return 1;
  }
  save(path, *formatted);
  return 0;
}

}  // namespace

std::optional<std::string> format_or_explain(const Command& command, const Dialect& dialect, std::string_view bytes,
                                             const ParseOptions& options) {
  const std::string& path = options.invocation.program;
  formatting::Formatted result = formatting::format_program(dialect, path, bytes, options);
  if (result.bytes) return std::move(result.bytes);
  check::explain_syntax_errors(result.syntax_errors, result.files, dialect, command.dialects, options);
  print_diagnostics(result.syntax_errors, result.files);
  print_error(snobol::format("{}: error: not formatted: {}\n", path, result.refusal));
  return std::nullopt;
}

int format_command(Command& command) {
  const FormatRequest request = read_format_request(command);
  int status = 0;
  for (const std::string& path : request.paths) {
    try {
      status = std::max(status, format_file(command, request, path));
    } catch (const UsageError& error) {
      print_error(snobol::format("snobol: {}\n", error.what()));
      status = 2;
    }
  }
  return status;
}

}  // namespace snobol::cli
