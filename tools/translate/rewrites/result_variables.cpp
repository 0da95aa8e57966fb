// A call either saves the function's own variable and makes it null, or leaves it alone. Most functions assign it
// before anything reads it, and then the two ways agree.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

bool lists_name(const core::FunctionDeclaration& function, const std::string& name) {
  return ranges::count(function.parameters, name) + ranges::count(function.locals, name) != 0;
}

class ResultUse {
 public:
  explicit ResultUse(const Draft& draft) : draft_(draft), flow_(draft), values_(draft) {}

  bool depends_on_saving(const core::FunctionDeclaration& function) const {
    const std::string& name = function.name;
    if (lists_name(function, name) || !is_ever_set(name)) return false;
    constexpr Flow::State unsure = 1;
    const auto after = [&](std::size_t index, Flow::State state, bool success) -> Flow::State {
      if (success && sets(statements()[index], name)) return 0;
      return flow_.may_call(index, name) ? unsure : state;
    };
    const auto states = flow_.propagate(0, after, [](std::size_t, Flow::State) { return unsure; });
    for (std::size_t index = 0; index < statements().size(); ++index) {
      if (after(index, states[index], false) == unsure && uses(statements()[index], name, true)) return true;
    }
    return ranges::any_of(flow_.body(name), [&](std::size_t index) {
      const Statement& statement = statements()[index];
      return (may_return(statement.on_success) && after(index, states[index], true) == unsure) ||
             (may_return(statement.on_failure) && can_fail(statement) && after(index, states[index], false) == unsure);
    });
  }

 private:
  const std::vector<Statement>& statements() const { return draft_.program.statements; }

  // Where the source's arithmetic never fails, the target's does so only beyond its range, which is warned of.
  bool can_fail(const Statement& statement) const {
    const IntegerPolicy& from = draft_.source.integers;
    const bool sums_fail =
        from.overflow == OnFault::fail || from.bad_operand == OnFault::fail || from.division_by_zero == OnFault::fail;
    const auto fails = [&](const Expression& node) {
      if (node.kind == Kind::call) return flow_.effects(node.text) == nullptr || flow_.effects(node.text)->fails;
      if (node.kind != Kind::operation) return is_targets(node.text) && node.kind == Kind::variable;
      return is_arithmetic(node.operation) ? sums_fail : !node.is(Operation::concatenate) && !node.is(Operation::size);
    };
    return may_fail(draft_, statement) &&
           (statement.pattern || !statement.replacement || contains(*statement.subject, fails) ||
            contains(*statement.replacement, fails));
  }

  static bool may_return(const std::optional<Goto>& jump) {
    return leads_to(jump, return_label) ||
           (jump && jump->target.kind != Kind::variable && !jump->target.operands.empty() &&
            !jump->target.operands.front().is_literal());
  }

  static bool sets(const Statement& statement, const std::string& name) {
    return statement.replacement && !statement.pattern && *statement.subject == core::variable(name);
  }

  bool uses(const Statement& statement, const std::string& variable, bool reading) const {
    bool found = false;
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label || role == (reading ? Role::store : Role::read)) return;
      found = found || values_.may_alias(name, core::variable(variable));
    });
    return found;
  }

  bool is_ever_set(const std::string& name) const {
    return ranges::any_of(draft_.program.functions, [&](const auto& other) { return lists_name(other, name); }) ||
           ranges::any_of(statements(), [&](const Statement& statement) { return uses(statement, name, false); });
  }

  const Draft& draft_;
  Flow flow_;
  Values values_;
};

// Gives each function that depends on it a made-up name, and returns the new names by the old.
std::map<std::string, std::string> rename_dependent_functions(Draft& draft) {
  std::map<std::string, std::string> renamed;
  const ResultUse use(draft);
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    if (use.depends_on_saving(function)) renamed[function.name] = "#(" + function.name + ')';
  }
  for (core::FunctionDeclaration& function : draft.program.functions) {
    if (renamed.contains(function.name)) function.name = renamed[function.name];
  }
  return renamed;
}

}  // namespace

// The function is called for its effect, and then its variable is read.
void expose_results(Draft& draft) {
  if (draft.source.calls.saves_result || !draft.target.calls.saves_result) return;
  const std::map<std::string, std::string> renamed = rename_dependent_functions(draft);
  for (Statement& statement : draft.program.statements) {
    const Expression* const whole =
        statement.pattern || statement.replacement || !statement.subject ? nullptr : &*statement.subject;
    visit_nodes(statement, [&](Expression& node) {
      if (node.kind != Kind::call || !renamed.contains(node.text)) return;
      const Expression result = core::variable(std::exchange(node.text, renamed.at(node.text)));
      if (&node != whole) replace(node, joined({node, result}));
    });
  }
}

// The variable becomes a local of an outer function, which calls the body and returns a copy.
void save_results(Draft& draft) {
  if (!draft.source.calls.saves_result || draft.target.calls.saves_result) return;
  const std::map<std::string, std::string> renamed = rename_dependent_functions(draft);
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind == Kind::call && renamed.contains(node.text)) node.text = renamed.at(node.text);
  });
  for (const auto& [name, outer_name] : renamed) {
    core::FunctionDeclaration& outer =
        *ranges::find(draft.program.functions, outer_name, &core::FunctionDeclaration::name);
    outer.locals.push_back(name);
    const std::string body = draft.fresh("BODY");
    Statement call = evaluation(core::call(body, {}));
    call.label = draft.fresh("ENTRY");
    call.on_failure = go_to(failure_label);
    Statement copy = assignment(core::variable(outer_name), core::variable(name));
    copy.on_failure = copy.on_success = go_to(return_label);
    draft.add_function({.name = body, .entry = std::exchange(outer.entry, call.label)}, {});
    draft.program.statements.push_back(std::move(call));
    draft.program.statements.push_back(std::move(copy));
  }
}

}  // namespace snobol::translation
