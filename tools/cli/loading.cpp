#include "tools/cli/loading.hpp"

#include <range/v3/algorithm/count.hpp>

#include "common/dialect/defaults.hpp"
#include "common/policy/settings.hpp"
#include "common/text/encoding.hpp"
#include "common/text/format.hpp"
#include "tools/check/check.hpp"
#include "tools/cli/memory.hpp"

namespace snobol::cli {
namespace {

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
  reserve_end_by_default(options.policies);
  options.policies.strings.utf8 |= utf8;
  for (const std::string& setting : settings) apply_setting(options.policies, setting);
  options.invocation.include_folders = include_folders;
  options.read_file = [&host](const std::string& path) { return host.read_file(path); };
  return options;
}

// The user named this file, so it is read even from outside a sandbox.
std::string read_source_bytes(const Command& command, const std::string& path) {
  if (command.peeked && command.peeked->path == path)
    return std::move(std::exchange(command.peeked, std::nullopt)->bytes);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  const std::unique_ptr<engine::Stream> stream =
      path == "-" ? host->open_standard(engine::Standard::input) : host->open(path, engine::OpenMode::reading());
  if (!stream) {
    const std::string hint = hint_for_missing_program(command, path);
    throw UsageError(snobol::format("cannot read '{}': {}; give the path of a program, or - for standard input{}", path,
                                    host->last_failure(), hint.empty() ? hint : "\nhint: " + hint));
  }
  std::optional<std::string> bytes = engine::Host::read_all(*stream);
  if (!bytes) throw UsageError(snobol::format("cannot read '{}': it is not a text file of under 256 MiB", path));
  return std::move(*bytes);
}

std::string_view peek_at_source(const Command& command, const std::string& path) {
  try {
    std::string bytes = read_source_bytes(command, path);
    return command.peeked.emplace(PeekedFile{path, std::move(bytes)}).bytes;
  } catch (const UsageError&) {
    return {};  // It is reported when the file is needed; a dialect may yet complete its name.
  }
}

std::shared_ptr<const SourceFile> read_source(const Command& command, const std::string& path) {
  return std::make_shared<const SourceFile>(path, read_source_bytes(command, path));
}

Parsed load_program(const Command& command, const Dialect& dialect, ParseOptions& options) {
  Invocation& invocation = options.invocation;
  const bool is_piped = invocation.program == "-" || invocation.program == "/dev/stdin";
  invocation.input_after_end = invocation.input_after_end || is_piped;
  const std::string bytes = read_source_bytes(command, invocation.program);
  expect_program(bytes.size());
  const auto source = std::make_shared<const SourceFile>(invocation.program, bytes);
  Parsed parsed = check::parse_with_hints(dialect, command.dialects, source, options);
  if (invocation.input_after_end) restore_data(parsed.data, bytes, *source, !is_piped);
  return parsed;
}

}  // namespace snobol::cli
