#include "tools/cli/command.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/cli/plugins.hpp"

namespace snobol::cli {

void Command::declare(Options& options) {
  if (!options.has_long_option("--plugin"))
    options.texts("--plugin", "FILE", plugins, "Load a dialect from a shared library");
}

std::vector<std::string> Command::parse(Options& options, bool leading_only) {
  declare(options);
  std::vector<std::string> rest = options.parse(words, leading_only);
  for (const std::string& plugin : plugins) load_plugin(dialects, plugin);
  load_plugins_from_environment(dialects);
  return rest;
}

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }
void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void print_diagnostics(const Diagnostics& diagnostics, const SourceFiles& files) {
  if (diagnostics.empty()) return;
  const Colour colour = colour_of_errors();
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic, files, colour);
  print_error(text);
}

Colour colour_of_errors() {
  const auto setting = [](const char* name) {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets the environment.
    return std::string_view(value == nullptr ? "" : value);
  };
  const bool can_show = !setting("TERM").empty() && setting("TERM") != "dumb";
  return Colour{can_show && setting("NO_COLOR").empty() && isatty(STDERR_FILENO) != 0};
}

void save(const std::string& path, std::string_view text) {
  try {
    engine::make_system_host()->replace_file(path == "-" ? "/dev/stdout" : path, text);
  } catch (const engine::HostError& error) {
    throw UsageError(snobol::format("cannot write '{}': {}", path, error.what()));
  }
}

}  // namespace snobol::cli
