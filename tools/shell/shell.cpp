#include "tools/shell/shell.hpp"

#include "tools/shell/debugger/debugger.hpp"
#include "tools/shell/executive/executive.hpp"
#include "tools/shell/repl/repl.hpp"

namespace snobol::shell {

int run_shell(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
              const std::vector<std::string>& files) {
  const ShellStyle style = dialect.shell();
  Session session(dialect, machine, options, input);
  session.start_empty();
  return machine.finish(style.has_executive ? run_executive(session, files) : run_repl(session, style, files));
}

int run_debugger(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
                 Parsed parsed) {
  Session session(dialect, machine, options, input);
  return debug(session, std::move(parsed));
}

}  // namespace snobol::shell
