// Whatever no rewrite has brought within the target's reach is refused, at each place.
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

std::string what_it_is(const Draft& draft, const Expression& node) {
  const auto& functions = draft.source.calls.functions;
  const auto named = ranges::find(functions, node.operation, &NamedOperation::operation);
  if (named != functions.end()) return snobol::format("function that does what {} does", named->name);
  switch (node.operation) {
    case Operation::index: return "arrays or tables";
    case Operation::name_of: return "names as values";
    case Operation::keyword_named: return "keywords";
    case Operation::defer: return "unevaluated expressions";
    case Operation::none: return snobol::format("operator {} that a program can define", node.symbol);
    default: return snobol::format("operation '{}'", core::name_of(node.operation));
  }
}

void refuse_node(Draft& draft, const Expression& node, Position position, bool may_be_pattern) {
  const auto lacks = [&](std::string_view what) {
    draft.refuse(position, snobol::format("{} has no {}", draft.target_name, what));
  };
  const Abilities& abilities = draft.abilities;
  if (node.kind == Kind::real && !draft.target.integers.reals) lacks("real numbers");
  if (node.kind == Kind::keyword && !draft.same_family && ranges::count(abilities.keywords, node.text) == 0 &&
      !(node.text == "ANCHOR" && abilities.anchor_mode)) {
    lacks("keyword &" + node.text);
  }
  if (node.kind != Kind::operation) return;
  if (is_pattern_operation(node.operation) && !may_be_pattern && !abilities.typed_values) {
    lacks("patterns as values: write this one in the statement that matches it");
  } else if (!draft.can_print(node.operation)) {
    lacks(what_it_is(draft, node));
  }
}

void refuse_in(Draft& draft, const Statement& statement, const Expression& node, bool may_be_pattern) {
  refuse_node(draft, node, place_of(node, statement), may_be_pattern);
  const bool is_pattern = node.kind == Kind::operation && is_pattern_operation(node.operation);
  if (is_pattern && !may_be_pattern && !draft.abilities.typed_values) return;
  for (const Expression& operand : node.operands) {
    refuse_in(draft, statement, operand, may_be_pattern && (is_pattern || node.is(Operation::concatenate)));
  }
}

}  // namespace

void refuse_the_rest(Draft& draft) {
  for (const Statement& statement : draft.program.statements) {
    core::for_each_expression(statement, [&](const Expression& whole) {
      refuse_in(draft, statement, whole, statement.pattern && &whole == &*statement.pattern);
    });
    if (statement.replacement && !draft.same_family && !is_name(*statement.subject) &&
        statement.subject->kind != Kind::keyword && !statement.subject->is(Operation::index)) {
      draft.refuse(statement.position,
                   snobol::format("{} can assign only to a name or an indirection", draft.target_name));
    }
  }
}

}  // namespace snobol::translation
