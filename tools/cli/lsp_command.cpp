#include <unistd.h>

#include <filesystem>

#include "common/policy/settings.hpp"
#include "tools/check/check.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/loading.hpp"
#include "tools/lsp/transport.hpp"

namespace snobol::cli {
namespace {

// A program that is being typed may name anything. A pipe would hang the server, and its own input must stay unread.
std::optional<std::string> read_plain_file(engine::Host& host, const std::string& path) {
  std::error_code ignored;
  const bool is_stream = path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
  return !is_stream && std::filesystem::is_regular_file(path, ignored) ? host.read_file(path) : std::nullopt;
}

lsp::Services services_for(const Command& command, const ReadingOptions& reading, engine::Host& host) {
  const DialectRegistry& dialects = command.dialects;
  return {
      .dialects = &dialects,
      .usual_dialect = &choose_dialect(command, reading.dialect, "", false),
      .named_by_comment = [&](std::string_view text) { return named_by_comment(dialects, text); },
      .options_for =
          [&](const Dialect& dialect, const std::string& path) {
            ParseOptions options = reading.parse_options(dialect, host);
            options.read_file = [&host](const std::string& name) { return read_plain_file(host, name); };
            options.invocation.program = path;
            dialect.prepare(options.invocation, options.policies, host);
            return options;
          },
      .check = [&](const Dialect& dialect, const std::shared_ptr<const SourceFile>& source,
                   const ParseOptions& options) { return check::check_source(dialect, dialects, source, options); },
  };
}

}  // namespace

int lsp_command(Command& command) {
  ReadingOptions reading;
  bool uses_standard_streams = true;
  Options options("snobol lsp [OPTION...]",
                  "Serves an editor by the Language Server Protocol, on standard input and output. Here --dialect is "
                  "only for files whose comment, language and extension name no other.");
  reading.declare(options);
  options.flag("--stdio", uses_standard_streams, "Accepted from editors, and not needed");
  if (!command.parse(options).empty()) throw UsageError("lsp takes no file; the editor sends them");
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  lsp::Server server(services_for(command, reading, *host));
  if (isatty(STDIN_FILENO) != 0) print_error("snobol lsp: waiting for an editor's messages; Ctrl-D ends it\n");
  return lsp::serve(server, STDIN_FILENO, stdout);
}

}  // namespace snobol::cli
