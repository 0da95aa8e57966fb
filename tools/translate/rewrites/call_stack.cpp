// Functions, for a target that has only subroutines. A call passes its arguments in variables to a subroutine, which
// saves the function's names, runs its body as another subroutine, and restores them. RETURN and FRETURN are statements
// that note the outcome. A recursive function saves its names on a stack of computed variables.
#include <deque>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/copy_if.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/move.hpp>

#include "common/translation/analysis/flow.hpp"
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

class CallReplacer {
 public:
  explicit CallReplacer(Draft& draft) : draft_(draft), flow_(draft) {}

  void replace_all() {
    for (const core::FunctionDeclaration& function : draft_.program.functions) {
      callees_[function.name] = is_light(function) ? light_callee(function) : saving_callee(function);
    }
    draft_.rewrite_statements([&](Statement& statement) { return rewrite(statement); });
    draft_.program.functions.clear();
    if (callees_.empty()) return;
    add_outcome(return_label, 1);
    add_outcome(failure_label, 0);
    if (uses_stack_) add_stack();
    draft_.program.statements.reserve(draft_.program.statements.size() + added_.size());
    ranges::move(added_, std::back_inserter(draft_.program.statements));
  }

 private:
  struct Callee {
    std::string label;
    std::vector<std::string> arguments;
    Expression result;
    std::vector<std::string> cleared = {};  // As the call is made.
  };

  static Statement go_sub(const std::string& label) {
    return {
        .subject = core::call(std::string(go_sub_verb), {}), .on_success = go_to(label), .on_failure = go_to(label)};
  }
  static Statement go_back() { return evaluation(core::call(std::string(go_back_verb), {})); }

  bool is_recursive(const core::FunctionDeclaration& function) const {
    return flow_.effects(function.name)->is_recursive;
  }

  // A routine has variables that no other code uses.
  bool is_light(const core::FunctionDeclaration& function) const {
    return draft_.linked.contains(function.name) && !is_recursive(function);
  }

  Callee light_callee(const core::FunctionDeclaration& function) const {
    Callee callee{function.entry, function.parameters, core::variable(function.name)};
    const Statement& first = draft_.program.statements[flow_.body(function.name).front()];
    std::vector<std::string> names = function.locals;
    names.push_back(function.name);
    for (const std::string& name : names) {
      bool is_set_first = false;
      bool is_read_first = false;
      visit_names(first, [&](const Expression& used, Role role) {
        if (used.text == name && role != Role::label) (role == Role::store ? is_set_first : is_read_first) = true;
      });
      const auto is_used = [&](std::size_t index) {
        bool found = false;
        visit_names(draft_.program.statements[index], [&](const Expression& used, Role role) {
          found = found || (used.text == name && role != Role::label);
        });
        return found;
      };
      const bool is_sure = is_set_first && !is_read_first && (!first.pattern || name != function.name);
      if (!is_sure && ranges::any_of(flow_.body(function.name), is_used)) callee.cleared.push_back(name);
    }
    return callee;
  }

  Callee saving_callee(const core::FunctionDeclaration& function) {
    Callee callee{"#[" + function.name + ']', {}, core::variable("#-VALUE")};
    std::vector<std::string> saved;
    for (const auto& names : {function.parameters, function.locals, std::vector{function.name}}) {
      ranges::copy_if(names, std::back_inserter(saved),
                      [&](const auto& name) { return ranges::count(saved, name) == 0; });
    }
    const std::string shown = is_programs(function.name) ? function.name : "a routine";
    added_.push_back({.label = callee.label, .comments = function.comments});
    added_.back().comments.insert(added_.back().comments.end(),
                                  {std::nullopt, " A call of " + shown + ", which saves and restores its names."});
    std::vector<Statement> restoring;
    for (const std::string& name : saved) {
      const Expression holder = is_recursive(function) ? held_ : draft_.temporary();
      added_.push_back(assignment(holder, core::variable(name)));
      restoring.push_back(assignment(core::variable(name), holder));
      if (!is_recursive(function)) continue;
      uses_stack_ = true;
      added_.push_back(go_sub("#-SAVE"));
      restoring.push_back(go_sub("#-UNDO"));
    }
    for (const std::string& name : saved) {
      if (ranges::count(function.parameters, name) == 0) added_.push_back(assignment(core::variable(name), {}));
    }
    for (const std::string& parameter : function.parameters) {
      callee.arguments.push_back("#-ARG" + std::to_string(callee.arguments.size() + 1));
      const bool is_local_too = ranges::count(function.locals, parameter) != 0;  // Then it starts null.
      added_.push_back(
          assignment(core::variable(parameter), is_local_too ? Expression{} : core::variable(callee.arguments.back())));
    }
    added_.push_back(go_sub(function.entry));
    added_.push_back(assignment(callee.result, core::variable(function.name)));
    added_.insert(added_.end(), restoring.rbegin(), restoring.rend());
    added_.push_back(go_back());
    return callee;
  }

  std::optional<std::vector<Statement>> rewrite(Statement& statement) {
    if (!statement.subject || statement.pattern) return std::nullopt;
    const Expression call = statement.replacement.value_or(*statement.subject);
    if (call.kind != Kind::call) return std::nullopt;
    Expansion expansion(draft_, statement);
    const auto callee = callees_.find(call.text);
    if (callee == callees_.end()) {
      if (!is_programs(call.text)) return std::nullopt;
      expansion.jump(error_goto("UNDEFINED FUNCTION"));
      return expansion.finish();
    }
    const auto& [label, arguments, result, cleared] = callee->second;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      expansion.add(assignment(core::variable(arguments[index]),
                               index < call.operands.size() ? call.operands[index] : Expression{}));
    }
    for (const std::string& name : cleared) expansion.add(assignment(core::variable(name), {}));
    expansion.add(go_sub(label));
    Statement test;
    if (flow_.effects(call.text)->fails) test = evaluation(operate(Operation::equal, succeeded_, core::integer(1)));
    if (!statement.replacement) return expansion.finish(test);
    if (test.subject) expansion.step(test);
    return expansion.finish(assignment(*statement.subject, result));
  }

  void add_outcome(std::string_view label, std::int64_t outcome) {
    added_.push_back(assignment(succeeded_, core::integer(outcome)));
    added_.back().label = label;
    if (outcome == 1) added_.back().comments = {std::nullopt, " The two ways out of a function."};
    added_.push_back(go_back());
  }

  // A cell's name is a mark and its number, and all of that must count.
  void add_stack() {
    const Expression depth = core::variable("#-LEVEL");
    const Expression cell = core::variable("#-PLACE");
    const Statement find_cell = assignment(cell, joined({core::string("#"), depth}));
    const auto step = [&](Operation operation) {
      return assignment(depth, operate(operation, depth, core::integer(1)));
    };
    added_.push_back({.label = "#-SAVE", .comments = {std::nullopt, " The stack of saved values."}});
    added_.push_back(step(Operation::add));
    if (const std::int64_t digits = draft_.target.names.significant - 1; digits > 0 && digits < 10) {
      const Expression most = core::string(std::string(static_cast<std::size_t>(digits), '9'));
      added_.push_back(
          {.subject = operate(Operation::greater, depth, most), .on_success = error_goto("STACK OVERFLOW")});
    }
    added_.insert(added_.end(), {find_cell,
                                 assignment(operate(Operation::indirect, cell), held_),
                                 go_back(),
                                 {.label = "#-UNDO"},
                                 find_cell,
                                 assignment(held_, operate(Operation::indirect, cell)),
                                 step(Operation::subtract),
                                 go_back()});
  }

  Draft& draft_;
  const Flow flow_;
  const Expression succeeded_ = core::variable("#-OK");
  const Expression held_ = core::variable("#-HELD");
  std::map<std::string, Callee> callees_;
  std::deque<Statement> added_;
  bool uses_stack_ = false;
};

}  // namespace

void replace_calls(Draft& draft) {
  if (draft.abilities.functions == Functions::none) CallReplacer(draft).replace_all();
}

}  // namespace snobol::translation
