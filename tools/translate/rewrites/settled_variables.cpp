#include "tools/translate/rewrites/settled_variables.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>

namespace snobol::translation {

SettledVariables::SettledVariables(const Draft& draft) {
  count_stores(draft);
  follow_start(draft);
}

// A parameter or a local is assigned by every call, and an associated variable at any time.
void SettledVariables::count_stores(const Draft& draft) {
  for (const Statement& statement : draft.program.statements) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label) return;
      has_computed_names_ |= name.kind != Kind::variable;
      has_computed_stores_ |= name.kind != Kind::variable && role != Role::read;
      if (name.kind == Kind::variable && role != Role::read) ++stores_[name.text];
    });
    contains(statement, [&](const Expression& node) {
      if (node.kind == Kind::string) literals_.insert(draft.source.names.canonical(node.text));
      return false;
    });
  }
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    for (const auto& names : {function.parameters, function.locals, std::vector{function.name}}) {
      for (const std::string& name : names) stores_[name] += 2;
    }
  }
  for (const Association& association : draft.associations) stores_[association.variable] += 2;
}

// Plain gotos forward are followed, since programs jump over their functions so.
void SettledVariables::follow_start(const Draft& draft) {
  const std::vector<Statement>& statements = draft.program.statements;
  const auto calls = [&](const Expression& node) { return node.kind == Kind::call && draft.defines(node.text); };
  std::set<std::string> read;
  bool is_once = true;
  for (std::size_t index = 0; index < statements.size() && !contains(statements[index], calls); ++index) {
    const Statement& statement = statements[index];
    is_once &= statement.label.empty();
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::read) read.insert(name.text);
    });
    if (assigns_variable(statement) && stores_[statement.subject->text] == 1 &&
        !read.contains(statement.subject->text)) {
      const Expression& value = *statement.replacement;
      first_values_[statement.subject->text] = {is_once, is_settled(value), is_never_null(value)};
    }
    if (statement.on_success != statement.on_failure) return;
    if (!statement.on_success) continue;
    while (index + 1 < statements.size() && !leads_to(statement.on_success, statements[index + 1].label)) ++index;
  }
}

const SettledVariables::FirstValue* SettledVariables::first_value_of(const Expression& variable) const {
  const auto found = first_values_.find(variable.text);
  return found == first_values_.end() || has_computed_stores_ ? nullptr : &found->second;
}

bool SettledVariables::is_settled(const Expression& value) const {
  if (value.kind == Kind::variable) return first_value_of(value) != nullptr && first_value_of(value)->is_settled;
  return value.is_literal() || is_call(value, "#ALPHABET") ||
         (value.is(Operation::concatenate) &&
          ranges::all_of(value.operands, [&](const Expression& part) { return is_settled(part); }));
}

bool SettledVariables::is_never_null(const Expression& value) const {
  if (value.kind == Kind::variable) return first_value_of(value) != nullptr && first_value_of(value)->is_never_null;
  return (value.is_literal() && !value.is_null()) || is_call(value, "#ALPHABET") ||
         (value.is(Operation::concatenate) &&
          ranges::any_of(value.operands, [&](const Expression& part) { return is_never_null(part); }));
}

}  // namespace snobol::translation
