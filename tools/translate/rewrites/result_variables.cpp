// A call either saves the function's own variable and makes it null, or leaves it alone. Most functions assign it
// before anything reads it, and then the two ways agree.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

bool lists_name(const core::FunctionDeclaration& function, const std::string& name) {
  return ranges::count(function.parameters, name) + ranges::count(function.locals, name) != 0;
}

class ResultUse {
 public:
  explicit ResultUse(const Draft& draft) : draft_(draft), flow_(draft), values_(draft) {
    for (const core::FunctionDeclaration& function : draft.program.functions) {
      assigned_.insert(function.parameters.begin(), function.parameters.end());
      assigned_.insert(function.locals.begin(), function.locals.end());
    }
    for (std::size_t index = 0; index < statements().size(); ++index) {
      visit_names(statements()[index], [&](const Expression& name, Role role) { note_use(index, name, role); });
    }
  }

  bool depends_on_saving(const core::FunctionDeclaration& function) const {
    const std::string& name = function.name;
    if (lists_name(function, name) || !(assigned_.contains(name) || reaches(computed_stores_, name))) return false;
    if (reaches(computed_reads_, name)) return true;
    const auto readers = readers_.find(name);
    std::vector<std::size_t> needs = readers != readers_.end() ? readers->second : std::vector<std::size_t>();
    for (const std::size_t index : flow_.body(name)) {
      if (may_return_unset(statements()[index], name)) needs.push_back(index);
    }
    const auto calls = [&](std::size_t index) { return flow_.may_call(index, name); };
    const auto assigns = [&](std::size_t index) { return sets(statements()[index], name); };
    return ranges::any_of(needs, calls) || flow_.may_arrive_tainted(needs, calls, assigns);
  }

 private:
  const std::vector<Statement>& statements() const { return draft_.program.statements; }

  void note_use(std::size_t index, const Expression& name, Role role) {
    if (role == Role::label) return;
    if (name.kind == Kind::variable) {
      if (role != Role::store) readers_[name.text].push_back(index);
      if (role != Role::read) assigned_.insert(name.text);
      return;
    }
    const Possible computed = name.is(Operation::indirect) ? values_.of(name.operands.front()) : Possible::anything();
    if (role != Role::store) computed_reads_.add(computed);
    if (role != Role::read) computed_stores_.add(computed);
  }

  bool reaches(const PossibleList& computed_names, const std::string& name) const {
    return ranges::any_of(computed_names, [&](const Possible& computed) { return values_.may_name(computed, name); });
  }

  bool may_return_unset(const Statement& statement, const std::string& name) const {
    return (may_return(statement.on_success) && !sets(statement, name)) ||
           (may_return(statement.on_failure) && can_fail(statement));
  }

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

  const Draft& draft_;
  Flow flow_;
  Values values_;
  std::map<std::string, std::vector<std::size_t>> readers_;
  std::set<std::string> assigned_;
  PossibleList computed_reads_;
  PossibleList computed_stores_;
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
  draft.note_renamed_functions();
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
    core::FunctionDeclaration& outer = draft.program.functions[draft.definitions_of(outer_name).front()];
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
