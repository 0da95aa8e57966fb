// The list of sub-commands, and the help that is made from it.
#include <array>
#include <filesystem>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "common/text/nearest.hpp"
#include "tools/cli/command.hpp"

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
    {"help", help_command, "explain a sub-command, or a name as doc does"},
});

const SubCommand* find_sub_command(std::string_view name) {
  const auto* found = ranges::find(sub_commands, name, &SubCommand::name);
  return found == sub_commands.end() ? nullptr : found;
}

int show_help() {
  print(
      "Runs, formats, translates and tests SNOBOL programs.\nUsage: snobol [COMMAND] [OPTION...] FILE "
      "[ARGUMENT...]\n\n");
  for (const SubCommand& one : sub_commands) print(snobol::format("  {:<11}{}\n", one.name, one.summary));
  print(
      "\n`snobol COMMAND --help` lists a command's options. To begin:\n"
      "  snobol -e \"OUTPUT = 'Hello'\"   runs a statement\n"
      "  snobol check program.sno       looks for mistakes\n"
      "  snobol help span               explains the function SPAN\n");
  return 0;
}

bool is_plain_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

}  // namespace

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
  const SubCommand* chosen = find_sub_command(first);
  if (chosen == nullptr || (chosen->clash == Clash::file_wins && is_plain_file(first))) return run_command(command);
  command.words.erase(word);
  return chosen->run(command);
}

int help_command(Command& command) {
  std::vector<std::string>& words = command.words;
  const SubCommand* topic = words.size() == 1 ? find_sub_command(words.front()) : nullptr;
  if (words.empty() || (topic != nullptr && topic->run == help_command)) return show_help();
  if (topic == nullptr) return doc_command(command);
  words = {"--help"};
  return topic->run(command);
}

std::string hint_for_missing_program(const Command& command, const std::string& path) {
  for (const Dialect* dialect : command.dialects.all()) {
    for (const std::string_view extension : dialect->extensions()) {
      if (is_plain_file(path + std::string(extension))) return snobol::format("did you mean {}{}?", path, extension);
    }
  }
  if (find_sub_command(path) != nullptr)
    return snobol::format("a sub-command comes before its options: snobol {} ...", path);
  NearestName nearest(path);
  for (const SubCommand& one : sub_commands) nearest.consider(one.name);
  return nearest.question("snobol ");
}

}  // namespace snobol::cli
