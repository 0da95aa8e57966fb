#include "common/translation/internal/settings.hpp"

#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>
#include <set>
#include <stdexcept>

#include "common/text/format.hpp"
#include "common/translation/internal/reachable.hpp"

namespace snobol::translation {
namespace {

// A test that is known to fail; one that is known to succeed is the null string.
Expression sure_failure() { return operate(Operation::negation, Expression{}); }
bool is_sure_failure(const Expression& node) { return node.is(Operation::negation) && node.operands.front().is_null(); }

bool names_setting(const Expression& node) {
  return (node.kind == Kind::variable || node.kind == Kind::call) && node.text.starts_with('@');
}

const Expression& setting_named(const Settings& settings, std::string_view name) {
  const auto found = settings.find(name);
  if (found == settings.end()) throw std::logic_error(snobol::format("a routine needs the setting {}", name));
  return found->second.value();
}

// A test of a setting must come before anything in its expression that has an effect.
void decide(Expression& node) {
  std::vector<Expression>& operands = node.operands;
  if (node.is(Operation::negation) && is_sure_failure(operands.front())) return replace(node, {});
  if (node.is(Operation::select)) {
    std::erase_if(operands, is_sure_failure);
    const auto certain = ranges::find_if(operands, [](const Expression& choice) {
      return choice.is_literal() || (choice.kind == Kind::variable && !is_targets(choice.text));
    });
    if (certain != operands.end()) operands.erase(certain + 1, operands.end());
    if (operands.size() < 2) replace(node, operands.empty() ? sure_failure() : operands.front());
  } else if (!is_sure_failure(node) && ranges::find_if(operands, is_sure_failure) != operands.end()) {
    node = sure_failure();
  } else if (node.is(Operation::concatenate)) {
    std::erase_if(operands, [](const Expression& part) { return part.is_null(); });
    replace(node, core::concatenation(std::move(operands)));
  }
}

void fit_statement(Statement& statement, const Settings& settings) {
  if (!contains(statement, names_setting)) return;
  visit_nodes(statement, [&](Expression& node) {
    if (!names_setting(node)) return decide(node);
    const Expression& value = setting_named(settings, std::string_view(node.text).substr(1));
    node = node.kind == Kind::call ? core::call(value.text, std::move(node.operands)) : value;
  });
  const auto fails = [](const std::optional<Expression>& part) { return part && is_sure_failure(*part); };
  const bool failed = fails(statement.subject) || fails(statement.pattern) || fails(statement.replacement);
  const bool succeeded = statement.subject && statement.subject->is_null() && !statement.pattern;
  if (!failed && !succeeded) return;
  statement.subject = statement.pattern = statement.replacement = std::nullopt;
  if (failed) statement.on_success = statement.on_failure;
  statement.on_failure = statement.on_success;
}

void fill_in(std::string& words, const Settings& settings) {
  for (std::size_t open = words.find('{'); open != std::string::npos; open = words.find('{', open)) {
    const std::size_t size = words.find('}', open) - open;
    const Expression& value = setting_named(settings, std::string_view(words).substr(open + 1, size - 1));
    const std::string shown = value.kind == Kind::integer                             ? std::to_string(value.integer)
                              : value.kind == Kind::string || is_programs(value.text) ? value.text
                                                                                      : value.text.substr(1);
    words.replace(open, size + 1, shown);
    open += shown.size();
  }
}

bool exists_under(const Routine& routine, const Settings& settings) {
  Statement test = evaluation(routine.condition);
  test.on_failure = go_to(failure_label);
  fit_statement(test, settings);
  return !test.on_success;
}

void drop_unused_locals(Routine& routine) {
  std::set<std::string> used;
  for (const Statement& statement : routine.body)
    visit_names(statement, [&](const Expression& name, Role /*role*/) { used.insert(name.text); });
  std::erase_if(routine.declaration.locals, [&](const std::string& local) { return !used.contains(local); });
}

void fit_routine(Routine& routine, const Settings& settings) {
  for (auto* statements : {&routine.body, &routine.setup, &routine.closing}) {
    for (Statement& statement : *statements) fit_statement(statement, settings);
  }
  for (auto* statements : {&routine.setup, &routine.closing})
    std::erase_if(*statements, [](const Statement& statement) { return !statement.subject && !statement.on_success; });
  for (core::CommentLine& comment : routine.declaration.comments) fill_in(*comment, settings);
  for (auto* list : {&routine.warnings, &routine.assumptions}) {
    for (std::string& words : *list) fill_in(words, settings);
  }
  if (routine.form == Routine::Form::macro && !routine.body.front().subject) routine.body.front().subject.emplace();
  if (routine.form != Routine::Form::function) return;
  keep_reachable(routine.body);
  drop_unused_locals(routine);
}

}  // namespace

Setting::Setting(bool holds) : value_(holds ? Expression{} : sure_failure()) {}

std::vector<Routine> fit_routines(std::string_view text, const Settings& settings) {
  std::vector<Routine> routines = read_routines(text);
  std::erase_if(routines, [&](const Routine& routine) { return !exists_under(routine, settings); });
  for (Routine& routine : routines) fit_routine(routine, settings);
  return routines;
}

Routine renamed_routine(Routine routine, const std::string& name) {
  const std::string old = routine.declaration.name;
  const auto rename = [&](std::string& text) {
    const bool is_own_label =
        text.starts_with(old + '_') && text.find_first_not_of("0123456789", old.size() + 1) == std::string::npos;
    if (text == old || is_own_label) text.replace(0, old.size(), name);
  };
  for (Statement& statement : routine.body) {
    rename(statement.label);
    core::for_each_expression(statement, [&](Expression& whole) {
      core::for_each_node(whole, [&](Expression& node) {
        if (node.kind != Kind::string) rename(node.text);
      });
    });
  }
  routine.declaration.entry = routine.declaration.name = name;
  return routine;
}

}  // namespace snobol::translation
