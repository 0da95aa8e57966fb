#include "common/translation/analysis/flow.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/copy_if.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/translation/analysis/components.hpp"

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
  return !function.empty() && ranges::all_of(draft.definitions_of(function), [&](std::size_t place) {
    const core::FunctionDeclaration& definition = draft.program.functions[place];
    return (saves_result && variable == function) ||
           ranges::count(definition.parameters, variable) + ranges::count(definition.locals, variable) != 0;
  });
}

// The limit keeps the work in proportion to the program, however long its chains of calls are.
void add_assigned(const Draft& draft, const std::string& function, Effects& effects, const std::string& variable) {
  constexpr std::size_t most_listed = 100;
  if (effects.assigns_many || effects.assigned.contains(variable) || is_saved(draft, function, variable)) return;
  effects.assigned.insert(variable);
  effects.assigns_many = effects.assigned.size() > most_listed;
  if (effects.assigns_many) effects.assigned.clear();
}

void add_effects(const Draft& draft, const std::string& function, Effects& effects, const Effects& more) {
  effects.assigns_many |= more.assigns_many;
  for (const std::string& variable : more.assigned) add_assigned(draft, function, effects, variable);
  effects.assigns_indirectly |= more.assigns_indirectly;
  effects.sets_anchor |= more.sets_anchor;
  effects.acts |= more.acts;
}

}  // namespace

Flow::Flow(const Draft& draft) {
  connect(draft.program);
  find_functions(draft.program);
  for (const Statement& statement : draft.program.statements) {
    std::set<std::string>& called = calls_.emplace_back();
    contains(statement, [&](const Expression& node) {
      if (node.kind == Kind::call && places_.contains(node.text)) called.insert(node.text);
      return false;
    });
  }
  find_effects(draft);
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
  arrivals_.resize(count + 1);
  for (std::size_t index = 0; index <= count; ++index) {
    for (const std::size_t next : exits_[index].on_success) arrivals_[next].push_back({index, true});
    for (const std::size_t next : exits_[index].on_failure) arrivals_[next].push_back({index, false});
  }
}

void Flow::find_functions(const core::Program& program) {
  functions_.emplace_back();
  is_entry_.resize(exits_.size());
  for (const core::FunctionDeclaration& declaration : program.functions) {
    const auto [place, is_new] = places_.try_emplace(declaration.name, functions_.size());
    if (is_new) functions_.push_back({.name = declaration.name});
    const auto entry = labels_.find(declaration.entry);
    if (entry == labels_.end()) continue;
    functions_[place->second].entries.push_back(entry->second);
    is_entry_[entry->second] = true;
  }
  if (!arrivals_.back().empty()) functions_.front().entries = exits_.back().on_success;
  std::vector<const Function*> visitors(exits_.size());
  for (Function& function : functions_) find_statements(function, visitors);
}

// `visitors` has, for each statement, the last function whose search came to it.
void Flow::find_statements(Function& function, std::vector<const Function*>& visitors) const {
  for (std::vector<std::size_t> pending(function.entries.rbegin(), function.entries.rend()); !pending.empty();) {
    const std::size_t index = pending.back();
    pending.pop_back();
    function.goes_anywhere |= index + 1 == exits_.size();
    if (index + 1 == exits_.size() || std::exchange(visitors[index], &function) == &function) continue;
    function.statements.push_back(index);
    pending.insert(pending.end(), exits_[index].on_success.begin(), exits_[index].on_success.end());
    pending.insert(pending.end(), exits_[index].on_failure.begin(), exits_[index].on_failure.end());
  }
}

void Flow::add_own_effects(const Draft& draft, Function& function) const {
  Effects& effects = function.effects;
  const auto is_unknown_call = [&](const Expression& node) {
    return node.kind == Kind::call && !places_.contains(node.text) &&
           ranges::count(draft.source.calls.functions, node.text, &NamedOperation::name) == 0;
  };
  for (const std::size_t index : function.statements) {
    const Statement& statement = draft.program.statements[index];
    for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
      effects.fails |= leads_to(*jump, failure_label) || is_computed_goto(*jump);
      effects.acts |= leads_to(*jump, end_label);
    }
    effects.sets_anchor |= statement.subject && statement.subject->kind == Kind::keyword;
    effects.acts = effects.acts || contains(statement, is_unknown_call);
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label) return;
      effects.acts |= is_targets(name.text) || draft.association(name.text) != nullptr;
      if (role != Role::store && role != Role::update) return;
      effects.assigns_indirectly |= name.kind != Kind::variable;
      if (name.kind == Kind::variable) add_assigned(draft, function.name, effects, name.text);
    });
  }
}

std::vector<std::size_t> Flow::callees_of(const Function& function) const {
  std::set<std::size_t> callees;
  if (function.goes_anywhere) callees.insert(0);
  for (const std::size_t index : function.statements) {
    for (const std::string& callee : calls_[index]) callees.insert(places_.at(callee));
  }
  return {callees.begin(), callees.end()};
}

// Callees are settled first. Functions that call each other all get what any of them does.
void Flow::find_effects(const Draft& draft) {
  std::vector<std::vector<std::size_t>> callees;
  for (Function& function : functions_) {
    add_own_effects(draft, function);
    callees.push_back(callees_of(function));
  }
  std::size_t rank = 0;
  for (const std::vector<std::size_t>& group : find_components(callees)) {
    ++rank;
    Effects shared;
    for (const std::size_t member : group) {
      Function& function = functions_[member];
      for (const std::size_t callee : callees[member]) {
        if (callee != member) add_effects(draft, function.name, function.effects, functions_[callee].effects);
      }
      function.rank = rank;
      function.effects.is_recursive = group.size() > 1 || ranges::count(callees[member], member) != 0;
      if (group.size() > 1) add_effects(draft, {}, shared, function.effects);
    }
    for (const std::size_t member : group)
      add_effects(draft, functions_[member].name, functions_[member].effects, shared);
  }
}

const Effects* Flow::effects(const std::string& function) const {
  return places_.contains(function) ? &function_named(function).effects : nullptr;
}

std::vector<std::size_t> Flow::body(const std::string& function) const {
  const Function& found = function_named(function);
  std::vector<std::size_t> statements = found.statements;
  if (!found.goes_anywhere) return statements;
  const std::set<std::size_t> own(statements.begin(), statements.end());
  ranges::copy_if(functions_.front().statements, std::back_inserter(statements),
                  [&](std::size_t index) { return !own.contains(index); });
  return statements;
}

bool Flow::may_call(std::size_t statement, const std::string& function) const {
  return ranges::any_of(calls_[statement], [&](const std::string& callee) {
    return function_named(callee).rank >= function_named(function).rank;
  });
}

bool Flow::may_arrive_tainted(std::vector<std::size_t> statements, const StatementTest& taints,
                              const StatementTest& cleans) const {
  constexpr std::size_t longest_search = 500;
  const std::size_t most_seen = statements.size() + longest_search;
  for (std::set<std::size_t> seen; !statements.empty();) {
    const std::size_t index = statements.back();
    statements.pop_back();
    if (!seen.insert(index).second) continue;
    if (is_entry_[index] || seen.size() > most_seen || arrivals_[index].size() > longest_search) return true;
    for (const Arrival& arrival : arrivals_[index]) {
      const bool is_statement = arrival.from < calls_.size();
      if (is_statement && arrival.on_success && cleans(arrival.from)) continue;
      if (is_statement && taints(arrival.from)) return true;
      statements.push_back(arrival.from);
    }
  }
  return false;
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
    return changes->assigns_many || (changes->assigns_indirectly && !is_made_up(name.text)) ||
           ranges::any_of(changes->assigned, is_hit);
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
      for (const std::size_t entry : function_named(callee).entries) reach(entry, at_call(index, state));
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
