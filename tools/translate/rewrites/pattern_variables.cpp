// For a target whose patterns aren't values: each use of a variable that holds a pattern is replaced by that pattern.
//
// An assignment of a pattern then only keeps the pattern's operands, as they are at that moment, in variables of their
// own. Where a variable is assigned in several places, a number says which was last, and each use is a choice among
// them. So any pattern can be carried that doesn't contain itself.
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/rewrites/settled_variables.hpp"

namespace snobol::translation {
namespace {

constexpr std::size_t most_nodes = 4000;  // Patterns built from patterns can double at each step.

std::size_t count_nodes(const Expression& expression) {
  std::size_t count = 0;
  core::for_each_node(expression, [&](const Expression& /*node*/) { ++count; });
  return count;
}

// Calls `visit` on the variables that stand where a pattern may, and says whether each is unevaluated.
template <typename Visit>
void visit_pattern_places(Expression& node, const Visit& visit, bool deferred = false) {
  if (node.kind == Kind::variable) return visit(node, deferred);
  if (node.is(Operation::concatenate) || node.is(Operation::alternate)) {
    for (Expression& operand : node.operands) visit_pattern_places(operand, visit, deferred);
  } else if (is_capture(node) || node.is(Operation::repeat) || node.is(Operation::fenced) ||
             node.is(Operation::defer)) {
    visit_pattern_places(node.operands.front(), visit, deferred || node.is(Operation::defer));
  }
}

class PatternInliner {
 public:
  PatternInliner(Draft& draft, const SettledVariables& settled)
      : draft_(draft), statements_(draft.program.statements), settled_(settled) {}

  void inline_all() {
    find_variables();
    if (variables_.empty()) return;
    for (auto& [name, variable] : variables_) variable.needs_choice |= variable.assignments.size() > 1;
    note_saved_names();
    for (auto& [name, variable] : variables_) use_of(name, {});
    std::size_t index = 0;
    draft_.rewrite_statements([&](Statement& statement) { return rewrite(statement, index++); });
    check_nothing_is_left();
    save_with_locals();
  }

 private:
  struct Variable {
    std::vector<std::size_t> assignments;  // Of patterns, by statement.
    Position position = {};
    bool needs_choice = false;
    bool is_open = false;  // Its pattern is being worked out or put in, so meeting it again is recursion.
    std::optional<Expression> use = {};
    Expression chosen = {};
    std::vector<std::string> holders = {};
  };

  bool is_pattern(const Expression& value) const {
    if (value.kind == Kind::variable) return variables_.contains(value.text);
    if (value.kind == Kind::operation && is_pattern_operation(value.operation)) return true;
    return value.is(Operation::concatenate) &&
           ranges::any_of(value.operands, [&](const Expression& part) { return is_pattern(part); });
  }

  void find_variables() {
    for (std::size_t known = 1; known != variables_.size();) {
      known = variables_.size();
      for (const Statement& statement : statements_) {
        if (assigns_variable(statement) && is_pattern(*statement.replacement)) variables_[statement.subject->text];
      }
      if (variables_.empty()) return;
    }
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      const Statement& statement = statements_[index];
      if (!assigns_variable(statement) || !variables_.contains(statement.subject->text)) continue;
      Variable& variable = variables_.at(statement.subject->text);
      if (is_pattern(*statement.replacement)) variable.assignments.push_back(index);
      variable.position = statement.position;
      variable.needs_choice |= !is_pattern(*statement.replacement);
    }
  }

  // A call makes its parameters and locals text again.
  void note_saved_names() {
    for (const core::FunctionDeclaration& function : draft_.program.functions) {
      for (const auto* names : {&function.parameters, &function.locals}) {
        for (const std::string& name : *names) {
          if (variables_.contains(name)) variables_.at(name).needs_choice = true;
        }
      }
    }
  }

  void save_with_locals() {
    for (core::FunctionDeclaration& function : draft_.program.functions) {
      for (const auto& names : {function.parameters, function.locals}) {
        for (const std::string& name : names) {
          if (!variables_.contains(name)) continue;
          const std::vector<std::string>& holders = variables_.at(name).holders;
          function.locals.insert(function.locals.end(), holders.begin(), holders.end());
        }
      }
    }
  }

  Expression refused(Position position, const std::string& name, std::string_view reason) {
    draft_.refuse(position, snobol::format("{} has no patterns as values, and the one in {} {}", draft_.target_name,
                                           name, reason));
    return {};
  }

  // What stands for the variable in a pattern. Unevaluated variables in it are still there.
  Expression use_of(const std::string& name, Position position) {
    Variable& variable = variables_.at(name);
    if (variable.use) return *variable.use;
    if (std::exchange(variable.is_open, true)) return refused(position, name, "is built from itself");
    std::vector<Expression> choices;
    if (variable.needs_choice) variable.chosen = new_holder(variable, "CHOICE");
    for (const std::size_t index : variable.assignments) {
      choices.push_back(guarded(variable, choices.size() + 1, shape_of(variable, index)));
    }
    if (variable.needs_choice) {
      choices.push_back(guarded(variable, 0, core::variable(text_holder(name))));
    } else if (!settled_.is_set_at_start(name)) {
      draft_.assume("definitions", "no variable is used as a pattern before it has been given one");
    }
    variable.use = choices.size() == 1 ? choices.front() : core::apply(Operation::alternate, std::move(choices));
    if (count_nodes(*variable.use) > most_nodes)
      variable.use = refused(statements_[variable.assignments.front()].position, name, "is too large to write out");
    variable.is_open = false;
    return *variable.use;
  }

  // Another name for the variable, which marks a read of it as text until all patterns have been put in.
  static std::string text_holder(const std::string& name) { return "#TEXT " + name; }

  static Expression guarded(const Variable& variable, std::size_t number, Expression shape) {
    if (!variable.needs_choice) return shape;
    const Expression choice = core::integer(static_cast<std::int64_t>(number));
    return joined({unmeasured(operate(Operation::equal, variable.chosen, choice)), std::move(shape)});
  }

  Expression new_holder(Variable& variable, std::string_view stem) {
    return core::variable(variable.holders.emplace_back(draft_.fresh(stem)));
  }

  // The assigned pattern with holders for its operands. It notes what the assignment must put in them.
  Expression shape_of(Variable& variable, std::size_t index) {
    const Statement& statement = statements_[index];
    Expression shape = operate(Operation::concatenate, *statement.replacement);
    visit_pattern_places(shape, [&](Expression& name, bool deferred) {
      if (!deferred && variables_.contains(name.text)) name = use_of(std::string(name.text), name.position);
    });
    std::vector<Expression*> operands = evaluated_parts(shape);
    visit_nodes(shape, [&](Expression& node) {
      if (is_unmeasured(node)) operands.push_back(&node.operands.front().operands.front());
    });
    std::vector<Statement>& stores = stores_[index];
    for (Expression* operand : operands) {
      if (settled_.is_settled(*operand) || fixed_holders_.contains(operand->text)) continue;
      const Expression holder = new_holder(variable, "PART");
      stores.push_back(assignment(holder, std::exchange(*operand, holder)));
      if (!variable.needs_choice && settled_.is_set_once(statement.subject->text)) fixed_holders_.insert(holder.text);
    }
    return joined({std::move(shape)});
  }

  void put_patterns_in(Expression& pattern) {
    visit_pattern_places(pattern, [&](Expression& node, bool /*deferred*/) {
      const std::string name = node.text;
      if (!variables_.contains(name)) return;
      Variable& variable = variables_.at(name);
      if (variable.is_open) return replace(node, refused(node.position, name, "is recursive"));
      if (has_errors(draft_.diagnostics)) return replace(node, {});
      Expression use = *variable.use;
      if ((nodes_put_in_ += count_nodes(use)) > most_nodes)
        return replace(node, refused(node.position, name, "is too large to write out"));
      variable.is_open = true;
      put_patterns_in(use);
      variable.is_open = false;
      replace(node, std::move(use));
    });
  }

  std::optional<std::vector<Statement>> rewrite(Statement& statement, std::size_t index) {
    nodes_put_in_ = 0;
    if (statement.pattern) put_patterns_in(*statement.pattern);
    visit_nodes(statement, [&](Expression& node) {
      if (node.is(Operation::match) || node.is(Operation::match_and_replace)) put_patterns_in(node.operands[1]);
    });
    if (!assigns_variable(statement) || !variables_.contains(statement.subject->text)) return std::nullopt;
    const Variable& variable = variables_.at(statement.subject->text);
    Expansion expansion(draft_, statement);
    std::int64_t choice = 0;
    if (const auto stores = stores_.find(index); stores != stores_.end()) {
      store_operands(expansion, stores->second);
      choice = 1 + std::lower_bound(variable.assignments.begin(), variable.assignments.end(), index) -
               variable.assignments.begin();
    } else {
      expansion.step(assignment(core::variable(text_holder(statement.subject->text)), *statement.replacement));
    }
    return expansion.finish(variable.needs_choice ? assignment(variable.chosen, core::integer(choice)) : Statement{});
  }

  // If an operand fails, the pattern must stay as it was.
  static void store_operands(Expansion& expansion, std::vector<Statement> stores) {
    for (Statement& store : stores) {
      if (stores.size() > 1 && store.replacement->kind != Kind::variable)
        store.replacement = expansion.keep(*store.replacement);
    }
    for (Statement& store : stores) expansion.step(std::move(store));
  }

  void check_nothing_is_left() {
    for (Statement& statement : statements_) {
      visit_names(statement, [&](Expression& name, Role role) {
        if (role == Role::label || name.kind != Kind::variable) return;
        if (variables_.contains(name.text)) refused(place_of(name, statement), name.text, "is used as one here");
        if (name.text.starts_with(text_holder(""))) name.text.erase(0, text_holder("").size());
      });
    }
    for (const auto& [name, variable] : variables_) {
      const Position position = variable.position;
      if (draft_.defines(name)) refused(position, name, "is a function's value");
      if (draft_.association(name) != nullptr) refused(position, name, "is read or written");
      if (settled_.may_be_computed(name)) refused(position, name, "may be reached by indirection");
    }
    if (settled_.has_computed_names())
      draft_.assume("names", "no computed name reaches a variable that holds a pattern");
  }

  Draft& draft_;
  std::vector<Statement>& statements_;
  const SettledVariables& settled_;
  std::map<std::string, Variable> variables_;
  std::map<std::size_t, std::vector<Statement>> stores_;  // What each assignment of a pattern becomes.
  std::set<std::string> fixed_holders_;                   // Those that are set only once.
  std::size_t nodes_put_in_ = 0;
};

// A null set is an error in the source, and would only be a mismatch in the statements that the pattern becomes.
void check_character_sets(Draft& draft, const SettledVariables& settled) {
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.operation < Operation::any || node.operation > Operation::break_extending) return;
    Expression& argument = node.operands.front();
    Expression& set = argument.is(Operation::defer) ? argument.operands.front() : argument;
    if (!settled.is_never_null(set)) replace(set, verb("MEMBERS", set));
  });
}

}  // namespace

void inline_patterns(Draft& draft) {
  if (!draft.typed_values || draft.abilities.typed_values) return;
  const SettledVariables settled(draft);
  check_character_sets(draft, settled);
  PatternInliner(draft, settled).inline_all();
}

}  // namespace snobol::translation
