#include "common/translation/analysis/flow.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

namespace snobol::translation {
namespace {

bool is_computed_goto(const std::optional<Goto>& jump) {
  if (!jump || jump->target.kind == Kind::variable) return false;
  const Expression& target = jump->target;
  const bool is_error = target.is(Operation::indirect) && target.operands.front().kind == Kind::string &&
                        target.operands.front().text.starts_with('?');
  return !is_error;
}

// Whether every definition of the function saves the variable.
bool is_saved(const Draft& draft, const std::string& function, const std::string& variable) {
  const bool saves_result = draft.source.calls.saves_result && draft.target.calls.saves_result;
  return ranges::all_of(draft.program.functions, [&](const core::FunctionDeclaration& definition) {
    return definition.name != function || (saves_result && variable == function) ||
           ranges::count(definition.parameters, variable) + ranges::count(definition.locals, variable) != 0;
  });
}

}  // namespace

Flow::Flow(const Draft& draft) {
  connect(draft.program);
  for (const core::FunctionDeclaration& function : draft.program.functions) find_body(function);
  for (const Statement& statement : draft.program.statements) {
    std::set<std::string>& called = calls_.emplace_back();
    contains(statement, [&](const Expression& node) {
      if (node.kind == Kind::call && bodies_.contains(node.text)) called.insert(node.text);
      return false;
    });
  }
  find_effects(draft);
  while (include_callees(draft)) {
  }
}

void Flow::connect(const core::Program& program) {
  const std::size_t count = program.statements.size();
  exits_.resize(count + 1);
  for (std::size_t index = 0; index < count; ++index) {
    const std::string& label = program.statements[index].label;
    if (!label.empty()) labels_.emplace(label, index);
    const bool is_routines = is_made_up(label) && label.find(':') == std::string::npos;
    if (!label.empty() && !is_routines) exits_[count].on_success.push_back(index);
  }
  for (std::size_t index = 0; index < count; ++index) {
    const Statement& statement = program.statements[index];
    const auto places = [&](const std::optional<Goto>& jump) {
      std::vector<std::size_t> found;
      if ((!jump || performs(statement, go_sub_verb)) && index + 1 < count) found.push_back(index + 1);
      if (is_computed_goto(jump)) found.push_back(count);
      const auto label = jump ? labels_.find(jump->target.text) : labels_.end();
      if (label != labels_.end()) found.push_back(label->second);
      return found;
    };
    exits_[index].on_success = places(statement.on_success);
    const bool is_plain_assignment = statement.replacement && !statement.pattern &&
                                     statement.replacement->is_literal() && statement.subject->kind != Kind::operation;
    if (statement.subject && !is_plain_assignment && !performs(statement, define_verb)) {
      exits_[index].on_failure = places(statement.on_failure);
    }
  }
}

void Flow::find_body(const core::FunctionDeclaration& function) {
  std::vector<std::size_t>& body = bodies_[function.name];
  const auto entry = labels_.find(function.entry);
  if (entry == labels_.end()) return;
  entries_.emplace(function.name, entry->second);
  std::set<std::size_t> seen(body.begin(), body.end());
  for (std::vector<std::size_t> pending = {entry->second}; !pending.empty();) {
    const std::size_t index = pending.back();
    pending.pop_back();
    if (!seen.insert(index).second) continue;
    if (index + 1 < exits_.size()) body.push_back(index);
    pending.insert(pending.end(), exits_[index].on_success.begin(), exits_[index].on_success.end());
    pending.insert(pending.end(), exits_[index].on_failure.begin(), exits_[index].on_failure.end());
  }
}

void Flow::find_effects(const Draft& draft) {
  for (const auto& [function, body] : bodies_) {
    Effects& effects = effects_[function];
    for (const std::size_t index : body) {
      const Statement& statement = draft.program.statements[index];
      effects.called.insert(calls_[index].begin(), calls_[index].end());
      for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
        effects.fails = effects.fails || leads_to(*jump, failure_label) || is_computed_goto(*jump);
        effects.acts = effects.acts || leads_to(*jump, end_label);
      }
      effects.sets_anchor = effects.sets_anchor || (statement.subject && statement.subject->kind == Kind::keyword);
      effects.acts = effects.acts || contains(statement, [&](const Expression& node) {
                       const bool is_shared =
                           ranges::count(draft.source.calls.functions, node.text, &NamedOperation::name) != 0;
                       return node.kind == Kind::call && !bodies_.contains(node.text) && !is_shared;
                     });
      visit_names(statement, [&, &function = function](const Expression& name, Role role) {
        if (role == Role::label) return;
        effects.acts = effects.acts || is_targets(name.text) || draft.association(name.text) != nullptr;
        if (role != Role::store && role != Role::update) return;
        effects.assigns_indirectly = effects.assigns_indirectly || name.kind != Kind::variable;
        if (name.kind == Kind::variable && !effects.assigned.contains(name.text) &&
            !is_saved(draft, function, name.text)) {
          effects.assigned.insert(name.text);
        }
      });
    }
  }
}

bool Flow::include_callees(const Draft& draft) {
  bool changed = false;
  const auto include = [&](bool& flag, bool more) {
    if (more && !flag) changed = flag = true;
  };
  for (auto& [function, effects] : effects_) {
    for (const std::string& callee : std::set(effects.called)) {
      if (callee == function) continue;
      const Effects& more = effects_.at(callee);
      for (const std::string& name : more.called) changed = effects.called.insert(name).second || changed;
      for (const std::string& name : more.assigned) {
        if (effects.assigned.contains(name) || is_saved(draft, function, name)) continue;
        effects.assigned.insert(name);
        changed = true;
      }
      include(effects.assigns_indirectly, more.assigns_indirectly);
      include(effects.sets_anchor, more.sets_anchor);
      include(effects.acts, more.acts);
    }
  }
  return changed;
}

const Effects* Flow::effects(const std::string& function) const {
  const auto found = effects_.find(function);
  return found == effects_.end() ? nullptr : &found->second;
}

bool Flow::may_call(std::size_t statement, const std::string& function) const {
  return ranges::any_of(calls_[statement], [&](const std::string& callee) {
    return callee == function || effects_.at(callee).called.contains(function);
  });
}

bool Flow::may_change(const Expression& expression, const Expression& name) const {
  const bool is_plain = name.kind == Kind::variable;
  const auto is_hit = [&](const std::string& variable) {
    return is_plain ? variable == name.text : is_programs(variable);
  };
  return contains(expression, [&](const Expression& node) {
    if (node.is(Operation::match) || node.is(Operation::match_and_replace)) return true;
    if (node.is(Operation::assign))
      return node.operands.front().kind != Kind::variable || is_hit(node.operands.front().text);
    const Effects* changes = node.kind == Kind::call ? effects(node.text) : nullptr;
    if (changes == nullptr) return false;
    return (changes->assigns_indirectly && !is_made_up(name.text)) || ranges::any_of(changes->assigned, is_hit);
  });
}

std::vector<Flow::State> Flow::propagate(State first, const std::function<State(std::size_t, State, bool)>& after,
                                         const std::function<State(std::size_t, State)>& at_call) const {
  std::vector<State> states(exits_.size());
  std::vector<bool> reached(exits_.size());
  std::vector<std::size_t> pending;
  const auto reach = [&](std::size_t index, State state) {
    if (!reached[index] || (state & ~states[index]) != 0) pending.push_back(index);
    reached[index] = true;
    states[index] |= state;
  };
  for (reach(0, first); !pending.empty();) {
    const std::size_t index = pending.back();
    pending.pop_back();
    const bool is_statement = index < calls_.size();
    const State state = states[index];
    for (const std::size_t next : exits_[index].on_success)
      reach(next, is_statement ? after(index, state, true) : state);
    if (!is_statement) continue;
    for (const std::size_t next : exits_[index].on_failure) reach(next, after(index, state, false));
    for (const std::string& callee : calls_[index]) {
      const auto [begin, end] = entries_.equal_range(callee);
      for (auto entry = begin; entry != end; ++entry) reach(entry->second, at_call(index, state));
    }
  }
  return states;
}

bool may_fail(const Draft& draft, const Statement& statement) {
  if (!statement.subject) return false;
  if (statement.pattern || draft.same_family) return true;
  const IntegerPolicy& integers = draft.target.integers;
  const bool sums_fail = integers.overflow == OnFault::fail || integers.bad_operand == OnFault::fail ||
                         integers.division_by_zero == OnFault::fail;
  const auto node_may_fail = [&](const Expression& node) {
    if (node.kind == Kind::call) {
      return !is_targets(node.text) || ranges::count(draft.abilities.infallible_functions, node.text.substr(1)) == 0;
    }
    if (node.kind == Kind::variable) return is_targets(node.text);
    if (node.is(Operation::indirect)) return !draft.abilities.special_variables.empty();  // It may be one for input.
    if (node.kind != Kind::operation || node.is(Operation::concatenate)) return false;
    return is_arithmetic(node.operation) ? sums_fail : !node.is(Operation::size);
  };
  const bool stores_plainly = statement.replacement && statement.subject->kind == Kind::variable;
  return (!stores_plainly && contains(*statement.subject, node_may_fail)) ||
         (statement.replacement && contains(*statement.replacement, node_may_fail));
}

}  // namespace snobol::translation
