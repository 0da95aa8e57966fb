#include <array>
#include <csignal>
#include <cstdio>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "dialects/built_in.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {
namespace {

struct SubCommand {
  std::string_view name;
  int (*run)(Command&);
  std::string_view summary;
};

constexpr auto sub_commands = std::to_array<SubCommand>({
    {"run", run_command, "run a program; the word may be left out"},
    {"check", check_command, "report errors and suspect code, and run nothing"},
    {"conform", conform_command, "run conformance cases"},
    {"dialects", dialects_command, "show the dialects and their policies"},
});

int show_help() {
  print("Runs, translates and tests SNOBOL programs.\nUsage: snobol [COMMAND] [OPTION...] FILE [ARGUMENT...]\n\n");
  for (const SubCommand& one : sub_commands) print(snobol::format("  {:<11}{}\n", one.name, one.summary));
  print("\n`snobol COMMAND --help` lists a command's options.\n");
  return 0;
}

int dispatch(Command& command) {
  // Every sub-command takes --plugin, so it may come first.
  auto word = command.words.begin();
  while (word != command.words.end() && word->starts_with("--plugin"))
    word += *word == "--plugin" && word + 1 != command.words.end() ? 2 : 1;
  const std::string first = word == command.words.end() ? "" : *word;
  if (first == "--help" || first == "-h") return show_help();
  if (first == "--version" || first == "-v") {
    print("snobol " SNOBOL_VERSION "\n");
    return 0;
  }
  for (const SubCommand& one : sub_commands) {
    if (first != one.name) continue;
    command.words.erase(word);
    return one.run(command);
  }
  return run_command(command);
}

// Memory that goes back to the system must be faulted in again, which costs more than whatever is then done with it.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

int run_main(std::vector<std::string> line) {
  try {
    Command command{line, {line.begin() + 1, line.end()}, built_in_dialects()};
    return dispatch(command);
  } catch (const HelpShown&) {
    return 0;
  } catch (const UsageError& error) {
    print_error(snobol::format("snobol: {}\n", error.what()));
    return 2;
  } catch (const std::bad_alloc&) {
    print_error("snobol: error: out of memory\n");
  } catch (const std::exception& error) {
    print_error(snobol::format("snobol: error: {}\n", error.what()));
  }
  return 1;
}

}  // namespace
}  // namespace snobol::cli

// A closed pipe or a file over its size limit must show as a failed write, so that the other files are still closed.
int main(int count, char** words) {
  snobol::cli::keep_freed_memory();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const int status = snobol::cli::run_main(count > 0 ? std::vector<std::string>(words, words + count)
                                                     : std::vector<std::string>{"snobol"});
  if ((std::fflush(stdout) == 0 && std::ferror(stdout) == 0) || errno == EPIPE) return status;
  std::perror("snobol: error: cannot write standard output");
  return 1;
}
