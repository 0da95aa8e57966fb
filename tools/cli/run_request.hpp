// The options of `snobol run`.
#pragma once

#include "engine/public/machine.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/loading.hpp"

namespace snobol::cli {

struct RunRequest {
  ReadingOptions reading;
  Invocation invocation;
  engine::Limits limits;
  std::vector<std::string> statements;  // Of -e, which stand in place of a file.
  std::string emit;
  bool debug = false;
  bool traces_matches = false;
  bool interprets = false;
  bool stresses_native = false;

  // Gives the machine its compiler to native code, unless that is unwanted.
  void attach_native_code(engine::Machine& machine) const;
  bool sandbox = false;
  bool keep_case = false;
  bool keep_going = false;
  bool unbuffered = false;
};

// The program's path is empty if none was given.
RunRequest read_run_request(Command& command);

// The options of `snobol repl`, which are some of those, and the files that it is to load.
RunRequest read_shell_request(Command& command, std::vector<std::string>& files);

int run_shell(Command& command, const RunRequest& request, const std::vector<std::string>& files);

}  // namespace snobol::cli
