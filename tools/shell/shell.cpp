#include "tools/shell/shell.hpp"

#include "tools/shell/debugger/debugger.hpp"
#include "tools/shell/executive/executive.hpp"
#include "tools/shell/repl/repl.hpp"

namespace snobol::shell {

int run_shell(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
              const std::vector<std::string>& files, const DialectRegistry& dialects) {
  const ShellStyle style = dialect.shell();
  Session session(dialect, machine, options, input, dialects);
  session.start_empty();
  return machine.finish(style.has_executive ? run_executive(session, files) : run_repl(session, style, files));
}

int run_debugger(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
                 Parsed parsed, const DialectRegistry& dialects, DebuggerMemory* memory) {
  Session session(dialect, machine, options, input, dialects);
  DebuggerMemory forgotten;
  return debug(session, std::move(parsed), memory != nullptr ? *memory : forgotten);
}

}  // namespace snobol::shell
