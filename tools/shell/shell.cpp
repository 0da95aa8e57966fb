#include "tools/shell/shell.hpp"

#include <array>
#include <range/v3/algorithm/find.hpp>

#include "tools/shell/debugger/debugger.hpp"
#include "tools/shell/executive/executive.hpp"
#include "tools/shell/repl/repl.hpp"

namespace snobol::shell {
namespace {

struct Custom {
  std::string_view dialect;
  bool has_executive = false;
  ReplStyle style = {};
};

// Any other dialect gets the plain REPL.
constexpr auto customs = std::to_array<Custom>({
    {.dialect = "sds930", .has_executive = true},
    {.dialect = "alc", .style = {.end_word = ".END"}},
    {.dialect = "vanilla", .style = {.answers = true}},
    {.dialect = "snobol4", .style = {.answers = true}},
});

}  // namespace

int run_shell(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
              const std::vector<std::string>& files) {
  const auto* found = ranges::find(customs, dialect.name(), &Custom::dialect);
  const Custom custom = found == customs.end() ? Custom{} : *found;
  Session session(dialect, machine, options, input);
  session.start_empty();
  return machine.finish(custom.has_executive ? run_executive(session, files) : run_repl(session, custom.style, files));
}

int run_debugger(const Dialect& dialect, engine::Machine& machine, const ParseOptions& options, LineInput& input,
                 Parsed parsed) {
  Session session(dialect, machine, options, input);
  return debug(session, std::move(parsed));
}

}  // namespace snobol::shell
