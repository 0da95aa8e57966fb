// The ways in. Each takes a machine that has not been started, and gives the exit status.
#pragma once

#include "tools/shell/input/line_input.hpp"

namespace snobol::shell {

// The dialect's own shell, which first loads the files.
int run_shell(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
              const std::vector<std::string>& files = {});

int run_debugger(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
                 Parsed parsed);

}  // namespace snobol::shell
