// From a path on the command line to a parsed program.
#pragma once

#include "common/dialect/registry.hpp"
#include "engine/public/host.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {

// The options that say how a program is to be read.
struct ReadingOptions {
  std::string dialect;
  std::vector<std::string> settings;
  std::vector<std::string> include_folders;
  bool utf8 = false;

  void declare(Options& options);

  // The dialect's policies with the settings applied, and included files read through the host.
  ParseOptions parse_options(const Dialect& chosen, engine::Host& host) const;
};

// "-" is standard input. Throws UsageError if it can't be read.
std::string read_source_bytes(const Command& command, const std::string& path);
std::shared_ptr<const SourceFile> read_source(const Command& command, const std::string& path);

// Reads the file for the next call of read_source_bytes. Null if it can't be read.
std::string_view peek_at_source(const Command& command, const std::string& path);

// Reads and parses the invocation's program in order to run it. One that comes on standard input gets the rest as data.
Parsed load_program(const Command& command, const Dialect& dialect, ParseOptions& options);

}  // namespace snobol::cli
