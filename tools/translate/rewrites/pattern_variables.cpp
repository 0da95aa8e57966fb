// For a target whose patterns aren't values: a variable that is given a pattern once, before the program has branched
// or called anything, is replaced by that pattern wherever it is used.
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>

#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr int most_inlined_nodes = 400;  // Patterns built from patterns can double at each step.

// How often each variable may be assigned; a parameter or local is assigned by every call.
std::map<std::string, int> count_stores(const Draft& draft, const Values& values) {
  std::map<std::string, int> stores;
  std::vector<Possible> computed;
  for (const Statement& statement : draft.program.statements) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label) return;
      if (name.kind != Kind::variable) return computed.push_back(values.of(name.operands.front()));
      stores[name.text] += role == Role::read ? 0 : 1;
    });
  }
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    for (const auto& names : {function.parameters, function.locals, std::vector{function.name}}) {
      for (const std::string& name : names) stores[name] += 2;
    }
  }
  for (auto& [name, count] : stores) {
    const bool reached =
        ranges::any_of(computed, [&, &name = name](const Possible& one) { return values.may_name(one, name); });
    if (reached || draft.association(name) != nullptr) count += 2;
  }
  return stores;
}

// Whether it has the same value whenever it is evaluated.
bool is_settled(const Expression& value, const std::map<std::string, int>& stores, const std::set<std::string>& set) {
  if (value.kind == Kind::variable) return stores.at(value.text) == 0 || set.contains(value.text);
  if (is_capture(value) && value.operands.back().kind == Kind::variable)
    return is_settled(value.operands.front(), stores, set);
  if (value.is(Operation::defer) || value.is(Operation::cursor)) return true;
  const bool is_pure =
      value.is(Operation::concatenate) || (value.kind == Kind::operation && is_pattern_operation(value.operation));
  return value.is_literal() || (is_pure && ranges::all_of(value.operands, [&](const Expression& operand) {
                                  return is_settled(operand, stores, set);
                                }));
}

}  // namespace

void inline_patterns(Draft& draft) {
  if (!draft.typed_values || draft.abilities.typed_values) return;
  const std::map<std::string, int> stores = count_stores(draft, Values(draft));
  std::map<std::string, Expression> patterns;
  std::set<std::string> set;
  std::set<std::string> read;
  bool straight = true;
  for (Statement& statement : draft.program.statements) {
    visit_names(statement, [&](Expression& name, Role role) {
      if (role == Role::read && patterns.contains(name.text)) name = patterns.at(name.text);
    });
    visit_names(std::as_const(statement), [&](const Expression& name, Role role) {
      if (role == Role::read) read.insert(name.text);
    });
    straight = straight && !contains(statement, [&](const Expression& node) {
                 return node.kind == Kind::call && draft.defines(node.text);
               });
    const bool assigns = statement.replacement && !statement.pattern && statement.subject->kind == Kind::variable;
    if (straight && assigns && stores.at(statement.subject->text) == 1 && !read.contains(statement.subject->text) &&
        is_settled(*statement.replacement, stores, set)) {
      set.insert(statement.subject->text);
      int nodes = 0;
      core::for_each_node(*statement.replacement, [&](const Expression&) { ++nodes; });
      const auto is_pattern = [](const Expression& node) {
        return node.kind == Kind::operation && is_pattern_operation(node.operation);
      };
      if (nodes <= most_inlined_nodes && contains(*statement.replacement, is_pattern)) {
        patterns[statement.subject->text] = *statement.replacement;
        statement.subject = statement.replacement = std::nullopt;
      }
    }
    straight = straight && !statement.on_success && !statement.on_failure;
  }
}

}  // namespace snobol::translation
