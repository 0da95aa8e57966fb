// The ways in. Each takes a machine that has not been started, and gives the exit status. `dialects` are those
// that a hint may name.
#pragma once

#include "common/dialect/registry.hpp"
#include "tools/shell/debugger/memory.hpp"
#include "tools/shell/input/line_input.hpp"

namespace snobol::shell {

// The dialect's own shell, which first loads the files.
int run_shell(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
              const std::vector<std::string>& files = {}, const DialectRegistry& dialects = {});

// After `restart`, the memory says so, and the caller comes again with it and a new machine.
int run_debugger(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
                 Parsed parsed, const DialectRegistry& dialects = {}, DebuggerMemory* memory = nullptr);

}  // namespace snobol::shell
