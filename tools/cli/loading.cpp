#include "tools/cli/loading.hpp"

#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/policy/settings.hpp"
#include "common/text/encoding.hpp"
#include "common/text/format.hpp"

namespace snobol::cli {
namespace {

std::optional<std::pair<std::string, std::string>> peeked;  // A path and its bytes.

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

std::string_view without_first_lines(std::string_view bytes, std::uint32_t count) {
  for (; count > 0; --count) {
    bytes.remove_prefix(bytes.find_first_of("\r\n"));
    bytes.remove_prefix(bytes.starts_with("\r\n") ? 2 : 1);
  }
  return bytes;
}

// Gives the data back the form feeds and line ends that the source has lost. A closing Ctrl-Z is still no part of it.
void restore_data(std::string& data, std::string_view bytes, const SourceFile& source, bool more_may_follow) {
  if (data.empty() || find_byte_order_mark(bytes).encoding != Encoding::bytes) return;
  const auto lines_before = source.last_line() - static_cast<std::uint32_t>(ranges::count(data, '\n'));
  if (source.from_line(lines_before + 1) != data) return;  // The dialect took it from elsewhere.
  const std::string_view saved = without_first_lines(bytes, lines_before);
  if (find_byte_order_mark(saved).size != 0) {  // A data file has been joined to the program, as by cat.
    data = normalize_text(saved);
  } else if (ranges::count(saved, '\x1A') == ranges::count(data, '\x1A')) {
    data = saved;
  }
  if (more_may_follow && !data.ends_with('\n')) data += '\n';
}

}  // namespace

void ReadingOptions::declare(Options& options) {
  options.text("--dialect", "D", dialect,
               "The dialect; by default a comment or the file's extension says, or it is snobol4");
  options.texts("--set", "KEY=VALUE", settings, "Override a policy; `snobol dialects` lists them");
  options.flag("--utf8", utf8, "Count and match characters as UTF-8 code points, not bytes");
  options.texts("-I", "DIR", include_folders, "Look for included files here");
}

ParseOptions ReadingOptions::parse_options(const Dialect& chosen, engine::Host& host) const {
  ParseOptions options{.policies = chosen.policies()};
  options.policies.strings.utf8 |= utf8;
  for (const std::string& setting : settings) apply_setting(options.policies, setting);
  options.invocation.include_folders = include_folders;
  options.read_file = [&host](const std::string& path) { return host.read_file(path); };
  return options;
}

// The user named this file, so it is read even from outside a sandbox.
std::string read_source_bytes(const std::string& path) {
  if (peeked && peeked->first == path) return std::move(std::exchange(peeked, std::nullopt)->second);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  const std::unique_ptr<engine::Stream> stream =
      path == "-" ? host->open_standard(engine::Standard::input) : host->open(path, engine::OpenMode::reading());
  if (!stream) {
    throw UsageError(snobol::format("cannot read '{}': {}; give the path of a program, or - for standard input", path,
                                    host->last_failure()));
  }
  std::optional<std::string> bytes = engine::Host::read_all(*stream);
  if (!bytes) throw UsageError(snobol::format("cannot read '{}': it is not a text file of under 256 MiB", path));
  return std::move(*bytes);
}

std::string_view peek_at_source(const std::string& path) {
  try {
    std::string bytes = read_source_bytes(path);
    return peeked.emplace(path, std::move(bytes)).second;
  } catch (const UsageError&) {
    return {};  // It is reported when the file is needed; a dialect may yet complete its name.
  }
}

std::shared_ptr<const SourceFile> read_source(const std::string& path) {
  return std::make_shared<const SourceFile>(path, read_source_bytes(path));
}

void add_dialect_hint(Diagnostics& diagnostics, const Dialect& dialect, const DialectRegistry& dialects,
                      const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  const auto error = ranges::find(diagnostics, Severity::error, &Diagnostic::severity);
  if (error == diagnostics.end()) return;
  if (const std::string names = dialects_that_accept(dialect, dialects, source, options); !names.empty()) {
    error->hint +=
        snobol::format("{}this file has no syntax errors with {}", error->hint.empty() ? "" : "\nhint: ", names);
  }
}

Parsed parse_with_hints(const Dialect& dialect, const DialectRegistry& dialects,
                        const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  Parsed parsed = dialect.parse(source, options);
  add_dialect_hint(parsed.diagnostics, dialect, dialects, source, options);
  return parsed;
}

Parsed load_program(const Dialect& dialect, const DialectRegistry& dialects, ParseOptions& options) {
  Invocation& invocation = options.invocation;
  const bool is_piped = invocation.program == "-" || invocation.program == "/dev/stdin";
  invocation.input_after_end = invocation.input_after_end || is_piped;
  const std::string bytes = read_source_bytes(invocation.program);
  const auto source = std::make_shared<const SourceFile>(invocation.program, bytes);
  Parsed parsed = parse_with_hints(dialect, dialects, source, options);
  if (invocation.input_after_end) restore_data(parsed.data, bytes, *source, !is_piped);
  return parsed;
}

std::string render_all(const Parsed& parsed) {
  std::string text;
  for (const Diagnostic& diagnostic : parsed.diagnostics) text += render(diagnostic, parsed.program.files);
  return text;
}

}  // namespace snobol::cli
