// What the sub-commands share. Each gives the exit status, or throws UsageError.
#pragma once

#include <string>
#include <vector>

#include "common/dialect/registry.hpp"
#include "common/source/colour.hpp"
#include "tools/cli/options.hpp"

namespace snobol::cli {

struct PeekedFile {
  std::string path;
  std::string bytes;
};

struct Command {
  std::vector<std::string> line;   // Every word, the command's own name first.
  std::vector<std::string> words;  // Those after the sub-command's name.
  DialectRegistry dialects;
  std::vector<std::string> plugins = {};
  std::shared_ptr<void> remains = {};             // What needn't be destroyed before the process ends.
  mutable std::optional<PeekedFile> peeked = {};  // Kept until the file is wanted, since a pipe can be read only once.

  void declare(Options& options);  // Those that every sub-command takes.

  // Reads the options, among them those, and gives the other words.
  std::vector<std::string> parse(Options& options, bool leading_only = false);
};

int run_command(Command& command);
int check_command(Command& command);
int format_command(Command& command);
int translate_command(Command& command);
int conform_command(Command& command);
int repl_command(Command& command);
int dialects_command(Command& command);
int doc_command(Command& command);
int lsp_command(Command& command);
int help_command(Command& command);

// Runs the sub-command that the words name, or else a program.
int dispatch(Command& command);

// For a program that isn't there: the sub-command or file that its name may stand for. Empty if there is none.
std::string hint_for_missing_program(const Command& command, const std::string& path);

void print(std::string_view text);
void print_error(std::string_view text);
void print_diagnostics(const Diagnostics& diagnostics, const SourceFiles& files);  // On standard error.

// On if standard error is a terminal that can show it, and NO_COLOR is not set.
Colour colour_of_errors();

// Replaces a file that the user named, even outside a sandbox; - is standard output. Throws UsageError.
void save(const std::string& path, std::string_view text);

}  // namespace snobol::cli
