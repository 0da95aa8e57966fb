#include <array>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "dialects/built_in.hpp"
#include "engine/public/runtime.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/memory.hpp"

namespace snobol::cli {
namespace {

// What a sub-command's name means where a plain file has that name too. `snobol NAME` has always run such a file, so
// every sub-command but the original six must leave it to the file.
enum class Clash { command_wins, file_wins };

struct SubCommand {
  std::string_view name;
  int (*run)(Command&);
  std::string_view summary;
  Clash clash = Clash::file_wins;
};

constexpr auto sub_commands = std::to_array<SubCommand>({
    {"run", run_command, "run a program; the word may be left out", Clash::command_wins},
    {"check", check_command, "report errors and suspect code, and run nothing", Clash::command_wins},
    {"fmt", format_command, "line up labels, bodies and gotos"},
    {"translate", translate_command, "turn a program into another dialect", Clash::command_wins},
    {"conform", conform_command, "run conformance cases", Clash::command_wins},
    {"repl", repl_command, "run statements as they are typed; so does plain `snobol` on a terminal",
     Clash::command_wins},
    {"dialects", dialects_command, "show the dialects and their policies", Clash::command_wins},
    {"doc", doc_command, "explain a function, keyword, operator or error, with an example"},
    {"lsp", lsp_command, "serve an editor by the Language Server Protocol"},
});

int show_help() {
  print(
      "Runs, formats, translates and tests SNOBOL programs.\nUsage: snobol [COMMAND] [OPTION...] FILE "
      "[ARGUMENT...]\n\n");
  for (const SubCommand& one : sub_commands) print(snobol::format("  {:<11}{}\n", one.name, one.summary));
  print("\n`snobol COMMAND --help` lists a command's options.\n");
  return 0;
}

bool is_hidden_by_file(const SubCommand& one) {
  std::error_code ignored;
  return one.clash == Clash::file_wins && std::filesystem::is_regular_file(one.name, ignored);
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
    if (first != one.name || is_hidden_by_file(one)) continue;
    command.words.erase(word);
    return one.run(command);
  }
  return run_command(command);
}

int run_reporting_errors(Command& command) {
  try {
    return dispatch(command);
  } catch (const HelpShown&) {
    return 0;
  } catch (const UsageError& error) {
    print_error(snobol::format("snobol: {}\n", error.what()));
    return 2;
  } catch (const engine::Error& error) {  // From opening a file before the program starts.
    print_error(snobol::format("snobol: error: {}\n", error.hint.empty() ? "interrupted" : error.hint));
  } catch (const std::bad_alloc&) {
    print_error("snobol: error: out of memory\n");
  } catch (const std::exception& error) {
    print_error(snobol::format("snobol: error: {}\n", error.what()));
  }
  return 1;
}

bool flush_output() {
  if ((std::fflush(stdout) == 0 && std::ferror(stdout) == 0) || errno == EPIPE) return true;
  std::perror("snobol: error: cannot write standard output");
  return false;
}

}  // namespace
}  // namespace snobol::cli

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): only if even the words don't fit in memory.
  using namespace snobol::cli;
  keep_freed_memory();
  // A closed pipe or a file over its size limit must show as a failed write, so that other files are still closed.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  Command command{{words, words + count}, {words + std::min(count, 1), words + count}, snobol::built_in_dialects()};
  int status = run_reporting_errors(command);
  if (!flush_output()) status = 1;
#ifndef SNOBOL_SANITIZED
  std::_Exit(status);  // Every file is closed, and taking a large heap apart would only waste time.
#endif
  return status;
}
