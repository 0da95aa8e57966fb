// A temporary that is still needed after a call which may run its statement again becomes a local of the functions that
// can do so.
#include <range/v3/algorithm/any_of.hpp>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {

namespace {

// The statements from a temporary's first use to its last.
struct Life {
  std::size_t first;
  std::size_t last;
};

using Lives = std::map<std::string, Life>;

Lives find_lives(const std::vector<Statement>& statements) {
  Lives lives;
  for (std::size_t index = 0; index < statements.size(); ++index) {
    visit_names(statements[index], [&](const Expression& name, Role /*role*/) {
      if (Draft::is_temporary(name.text)) lives.try_emplace(name.text, Life{index, index}).first->second.last = index;
    });
  }
  return lives;
}

// Within a family the program's definitions stay as they are written, so no local can be added.
void warn_of_recursion(Draft& draft, const Lives& lives) {
  std::set<std::string> functions;
  for (const core::FunctionDeclaration& function : draft.program.functions) functions.insert(function.name);
  const auto calls = [&](const Expression& node) {
    return node.kind == Kind::call && is_programs(node.text) && (draft.opaque || functions.contains(node.text));
  };
  for (const auto& [name, life] : lives) {
    for (std::size_t index = life.first + 1; index <= life.last; ++index) {
      const Statement& statement = draft.program.statements[index];
      if (!contains(statement, calls)) continue;
      draft.warn("definitions", statement.position,
                 "this statement now uses temporary variables, which a recursive call would change");
    }
  }
}

bool spans(const Draft& draft, const Life& life, std::size_t call) {
  const Statement& statement = draft.program.statements[call];
  const auto stores = [](const Expression& node) { return node.is(Operation::assign) || is_capture(node); };
  const bool is_read_later =
      draft.abilities.nested_expressions || (statement.replacement && statement.subject->kind != Kind::variable);
  return (life.first < call || contains(statement, stores)) && (life.last > call || is_read_later);
}

}  // namespace

void save_temporaries(Draft& draft) {
  const Lives lives = find_lives(draft.program.statements);
  if (lives.empty()) return;
  if (draft.same_family) return warn_of_recursion(draft, lives);
  std::multimap<std::size_t, const Lives::value_type*> starting_at;
  for (const auto& entry : lives) starting_at.emplace(entry.second.first, &entry);
  const Flow flow(draft);
  for (core::FunctionDeclaration& function : draft.program.functions) {
    std::set<std::size_t> recursive_calls;
    for (const std::size_t index : flow.body(function.name)) {
      if (flow.may_call(index, function.name)) recursive_calls.insert(index);
    }
    if (recursive_calls.empty()) continue;
    std::set<std::string> saved;
    for (const std::size_t index : flow.body(function.name)) {
      for (auto [entry, last] = starting_at.equal_range(index); entry != last; ++entry) {
        const Life& life = entry->second->second;
        if (ranges::any_of(recursive_calls.lower_bound(life.first), recursive_calls.upper_bound(life.last),
                           [&](std::size_t call) { return spans(draft, life, call); }))
          saved.insert(entry->second->first);
      }
    }
    for (const std::string& local : function.locals) saved.erase(local);
    function.locals.insert(function.locals.end(), saved.begin(), saved.end());
  }
}

}  // namespace snobol::translation
