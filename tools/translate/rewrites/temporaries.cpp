// A temporary that is still needed after a call which may run its statement again becomes a local of the functions that
// can do so.
#include <range/v3/algorithm/count.hpp>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {

void save_temporaries(Draft& draft) {
  const std::vector<Statement>& statements = draft.program.statements;
  struct Life {
    std::size_t first;
    std::size_t last;
  };
  std::map<std::string, Life> lives;
  for (std::size_t index = 0; index < statements.size(); ++index) {
    visit_names(statements[index], [&](const Expression& name, Role /*role*/) {
      if (Draft::is_temporary(name.text)) lives.try_emplace(name.text, Life{index, index}).first->second.last = index;
    });
  }
  if (lives.empty()) return;
  if (draft.same_family) {
    for (const auto& [name, life] : lives) {
      const auto calls = [](const Expression& node) { return node.kind == Kind::call && is_programs(node.text); };
      for (std::size_t index = life.first + 1; index <= life.last; ++index) {
        if (contains(statements[index], calls))
          draft.warn(statements[index].position,
                     "this statement now uses temporary variables, which a recursive call would change");
      }
    }
    return;
  }
  const Flow flow(draft);
  const auto spans = [&](const Life& life, std::size_t call) {
    const auto stores = [](const Expression& node) { return node.is(Operation::assign) || is_capture(node); };
    const bool is_read_later = draft.abilities.nested_expressions ||
                               (statements[call].replacement && statements[call].subject->kind != Kind::variable);
    return (life.first < call || (life.first == call && contains(statements[call], stores))) &&
           (life.last > call || (life.last == call && is_read_later));
  };
  for (core::FunctionDeclaration& function : draft.program.functions) {
    const std::set<std::size_t> body(flow.body(function.name).begin(), flow.body(function.name).end());
    for (const std::size_t call : body) {
      if (!flow.may_call(call, function.name)) continue;
      for (const auto& [name, life] : lives) {
        if (body.contains(life.first) && spans(life, call) && ranges::count(function.locals, name) == 0)
          function.locals.push_back(name);
      }
    }
  }
}

}  // namespace snobol::translation
