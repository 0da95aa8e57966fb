#include "tools/cli/command.hpp"

#include <cstdio>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/cli/plugins.hpp"

namespace snobol::cli {

std::vector<std::string> Command::parse(Options& options, bool leading_only) {
  options.texts("--plugin", "FILE", plugins, "Load a dialect from a shared library");
  std::vector<std::string> rest = options.parse(words, leading_only);
  for (const std::string& plugin : plugins) load_plugin(dialects, plugin);
  load_plugins_from_environment(dialects);
  return rest;
}

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }
void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void save(const std::string& path, std::string_view text) {
  try {
    engine::make_system_host()->replace_file(path == "-" ? "/dev/stdout" : path, text);
  } catch (const engine::HostError& error) {
    throw UsageError(snobol::format("cannot write '{}': {}", path, error.what()));
  }
}

}  // namespace snobol::cli
