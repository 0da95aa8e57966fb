// How a program was asked to run: what the command line said, for the parts that a dialect acts on.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace snobol {

struct Invocation {
  std::string program = {};                                    // Its path; "-" is standard input.
  std::vector<std::string> arguments = {};                     // The words after it.
  std::vector<std::string> command_line = {};                  // Every word, the command's own name first.
  std::map<std::string, std::string, std::less<>> files = {};  // Paths by unit number or logical name, in upper case.
  std::vector<std::string> include_folders = {};
  std::vector<std::string> preloads = {};  // Files that are read before the program.
  std::string parameter = {};              // Text for the program, in place of its arguments.
  std::string listing = {};                // Where the listing goes, if anywhere.
  std::string error_file = {};             // Where diagnostics go, if not to standard error.
  bool input_after_end = false;
  bool statistics = false;
  bool dump = false;
  bool execute = true;
};

}  // namespace snobol
