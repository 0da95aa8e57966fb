#include "tools/cli/command.hpp"

#include <csignal>
#include <cstdio>

#include "tools/cli/plugins.hpp"

namespace snobol::cli {
namespace {

// A signal handler has no other way to say anything.
std::atomic<bool> interrupted = false;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

}  // namespace

std::vector<std::string> Command::parse(Options& options, bool leading_only) {
  options.texts("--plugin", "FILE", plugins, "Load a dialect from a shared library");
  std::vector<std::string> rest = options.parse(words, leading_only);
  for (const std::string& plugin : plugins) load_plugin(dialects, plugin);
  load_plugins_from_environment(dialects);
  return rest;
}

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }
void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

// A signal that whoever started us has turned off, as nohup does, stays off.
std::atomic<bool>& catch_interrupts(Signals signals) {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted = true; };
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (signals == Signals::keyboard && signal != SIGINT) continue;
    struct sigaction before {};
    sigaction(signal, &action, &before);
    if (before.sa_handler == SIG_IGN && signal == SIGHUP) sigaction(signal, &before, nullptr);
  }
  return interrupted;
}

}  // namespace snobol::cli
