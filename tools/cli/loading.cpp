#include "tools/cli/loading.hpp"

#include <range/v3/algorithm/find.hpp>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"

namespace snobol::cli {
namespace {

// A dialect that finds no statement in the text hasn't really read it.
std::string dialects_that_accept(const Dialect& failed, const DialectRegistry& dialects,
                                 const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  std::string names;
  for (const Dialect* other : dialects.all()) {
    if (other == &failed) continue;
    const Parsed parsed = other->parse(source, {other->policies(), options.invocation, options.read_file});
    if (has_errors(parsed.diagnostics) || parsed.program.statements.empty()) continue;
    names += snobol::format("{}--dialect {}", names.empty() ? "" : " or ", other->name());
  }
  return names;
}

}  // namespace

void ReadingOptions::declare(Options& options) {
  options.text("--dialect", "D", dialect, "The dialect; by default the file's extension says, or it is snobol4");
  options.texts("--set", "KEY=VALUE", settings, "Override a policy; `snobol dialects` lists them");
  options.texts("-I", "DIR", include_folders, "Look for included files here");
}

ParseOptions ReadingOptions::parse_options(const Dialect& chosen, engine::Host& host) const {
  ParseOptions options{.policies = chosen.policies()};
  for (const std::string& setting : settings) apply_setting(options.policies, setting);
  options.invocation.include_folders = include_folders;
  options.read_file = [&host](const std::string& path) { return host.read_file(path); };
  return options;
}

// The user named this file, so it is read even from outside a sandbox.
std::shared_ptr<const SourceFile> read_source(const std::string& path) {
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  const std::unique_ptr<engine::Stream> stream =
      path == "-" ? host->open_standard(engine::Standard::input) : host->open(path, engine::OpenMode::reading());
  if (!stream) {
    throw UsageError(snobol::format("cannot read '{}': {}; give the path of a program, or - for standard input", path,
                                    host->last_failure()));
  }
  const std::optional<std::string> bytes = engine::Host::read_all(*stream);
  if (!bytes) throw UsageError(snobol::format("cannot read '{}': it is not a text file of under 256 MiB", path));
  return std::make_shared<const SourceFile>(path, *bytes);
}

Parsed parse_with_hints(const Dialect& dialect, const DialectRegistry& dialects,
                        const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  Parsed parsed = dialect.parse(source, options);
  const auto error = ranges::find(parsed.diagnostics, Severity::error, &Diagnostic::severity);
  if (error == parsed.diagnostics.end()) return parsed;
  if (const std::string names = dialects_that_accept(dialect, dialects, source, options); !names.empty()) {
    error->hint +=
        snobol::format("{}this file has no syntax errors with {}", error->hint.empty() ? "" : "\nhint: ", names);
  }
  return parsed;
}

std::string render_all(const Parsed& parsed) {
  std::string text;
  for (const Diagnostic& diagnostic : parsed.diagnostics) text += render(diagnostic, parsed.program.files);
  return text;
}

}  // namespace snobol::cli
