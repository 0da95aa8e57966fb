// From the source's names for shared operations to the operations, and from those that the target lacks to routines.
#include <array>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr auto stand_in_routines = std::to_array<NamedOperation>({
    {"SIZE", Operation::size},
    {"SAME", Operation::text_equal},
    {"OTHER", Operation::text_not_equal},
    {"AFTER", Operation::text_greater},
    {"BEFORE", Operation::text_less},
    {"NOT_AFTER", Operation::text_less_or_equal},
    {"NOT_BEFORE", Operation::text_greater_or_equal},
    {"TRIM", Operation::trim},
    {"REVERSE", Operation::reverse},
    {"COPIES", Operation::duplicate},
    {"REPLACE", Operation::replace},
    {"SUBSTRING", Operation::substring},
    {"PAD_LEFT", Operation::pad_left},
    {"PAD_RIGHT", Operation::pad_right},
    {"REMAINDER", Operation::remainder},
    {"INTEGER", Operation::is_integer},
    {"ORDINAL", Operation::ordinal},
    {"CHARACTER_FOR", Operation::character},
});

// Where values have types, text that can't be a number is compared as it is, and other text once it is sure to be text.
Expression as_identity(Expression comparison) {
  const bool plain = ranges::any_of(comparison.operands, [](const Expression& operand) {
    return operand.kind == Kind::string && (operand.is_null() || !literal_integer(operand));
  });
  for (Expression& operand : comparison.operands) {
    if (!plain) operand = joined({operand, core::string(".")});
  }
  comparison.operation = comparison.is(Operation::text_equal) ? Operation::identical : Operation::different;
  return comparison;
}

std::optional<Expression> in_other_words(const Draft& draft, const Expression& node) {
  const std::vector<Expression>& operands = node.operands;
  switch (node.operation) {
    case Operation::negate:
      if (operands.front().kind == Kind::integer) return core::integer(-operands.front().integer);
      return operate(Operation::subtract, core::integer(0), operands.front());
    case Operation::plus: return operate(Operation::add, operands.front(), core::integer(0));
    case Operation::longest: return draft.abilities.typed_values ? std::optional(verb("LONGEST")) : std::nullopt;
    case Operation::value_if_different:
      if (draft.abilities.typed_values) return std::nullopt;
      return verb("UNLESS_SAME", operands.front(), operands.back());
    case Operation::text_equal:
    case Operation::text_not_equal: {
      if (draft.can_print(Operation::identical)) return as_identity(node);
      if (!operands.back().is_null()) break;
      const Expression any_text = joined({at_start(), operate(Operation::length, core::integer(1))});
      return operate(node.is(Operation::text_equal) ? Operation::negation : Operation::interrogation,
                     operate(Operation::match, operands.front(), any_text));
    }
    default: break;
  }
  const auto* routine = ranges::find(stand_in_routines, node.operation, &NamedOperation::operation);
  if (routine == stand_in_routines.end()) return std::nullopt;
  return core::call('#' + std::string(routine->name), operands);
}

// Extra arguments are evaluated and ignored, up to the source's limit.
void resolve_call(Draft& draft, Expression& call, Operation operation, Position position) {
  const int wanted = core::operand_count(operation);
  const auto given = static_cast<int>(call.operands.size());
  if (wanted >= 0 && given > wanted) {
    if (draft.same_family) return call.text.insert(0, "!"), void();
    if (given > draft.source.calls.builtin_argument_limit || wanted == 0) {
      return draft.refuse(position, snobol::format("{} has too many arguments", call.text));
    }
    Expression& last = call.operands[static_cast<std::size_t>(wanted) - 1];
    for (const Expression& extra : std::span(call.operands).subspan(static_cast<std::size_t>(wanted))) {
      if (!extra.operands.empty() || extra.kind == Kind::call || draft.association(extra.text) != nullptr) {
        last = joined({last, operate(Operation::interrogation, extra)});
      }
    }
  }
  if (wanted >= 0) call.operands.resize(static_cast<std::size_t>(wanted));
  call = core::apply(operation, std::move(call.operands), call.position);
}

}  // namespace

void resolve_operations(Draft& draft) {
  const auto& functions = draft.source.calls.functions;
  for (Statement& statement : draft.program.statements) {
    visit_nodes(statement, [&](Expression& node) {
      if (node.kind != Kind::call) return;
      const auto named = ranges::find(functions, node.text, &NamedOperation::name);
      if (named == functions.end() || draft.defines(node.text)) return;
      resolve_call(draft, node, named->operation, place_of(node, statement));
      if (!node.is(Operation::character) || draft.same_family) return;
      const std::int64_t code = literal_integer(node.operands.front()).value_or(-1);
      if (code >= 0 && code <= 0xFF) replace(node, core::string(std::string(1, static_cast<char>(code))));
    });
  }
}

bool replace_missing_operations(Draft& draft) {
  bool changed = false;
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind != Kind::operation || draft.can_print(node.operation)) return;
    if (std::optional<Expression> other = in_other_words(draft, node)) {
      replace(node, std::move(*other));
      changed = true;
    }
  });
  return changed;
}

}  // namespace snobol::translation
