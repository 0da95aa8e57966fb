// `snobol run --debug`: runs a program of any dialect under commands, starting before its first statement. All that
// it says goes to standard error, so standard output is the program's alone.
#pragma once

#include "tools/shell/debugger/memory.hpp"
#include "tools/shell/session.hpp"

namespace snobol::shell {

// Starts and finishes the machine, and gives the exit status.
int debug(Session& session, Parsed parsed, DebuggerMemory& memory);

}  // namespace snobol::shell
