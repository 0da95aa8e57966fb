// What the debugger keeps when the program is started again.
#pragma once

#include "tools/shell/debugger/breakpoints.hpp"

namespace snobol::shell {

struct DebuggerMemory {
  bool restarts = false;  // The last run ended by asking for another.
  std::vector<Breakpoint> breakpoints = {};
  std::vector<std::string> watches = {};
  bool has_commands_on_input = false;  // So the program's input can't be wound back.
  std::string unread_commands = {};    // Those that the old machine had already taken from there.
  bool traces_matches = false;         // Every match is shown, whatever the command.
};

}  // namespace snobol::shell
