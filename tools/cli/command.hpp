// What the sub-commands share. Each gives the exit status, or throws UsageError.
#pragma once

#include <string>
#include <vector>

#include "common/dialect/registry.hpp"
#include "tools/cli/options.hpp"

namespace snobol::cli {

struct Command {
  std::vector<std::string> line;   // Every word, the command's own name first.
  std::vector<std::string> words;  // Those after the sub-command's name.
  DialectRegistry dialects;
  std::vector<std::string> plugins = {};
  std::shared_ptr<void> remains = {};  // What needn't be destroyed before the process ends.

  // Reads the options, among them those that every sub-command takes, and gives the other words.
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

void print(std::string_view text);
void print_error(std::string_view text);

// Replaces a file that the user named, even outside a sandbox; - is standard output. Throws UsageError.
void save(const std::string& path, std::string_view text);

}  // namespace snobol::cli
