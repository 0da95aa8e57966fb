#include "tools/translate/facts.hpp"

#include <array>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

bool calls_no_source_operation(const Draft& draft) {
  return !contains(draft.program, [&](const Expression& node) {
    return node.kind == Kind::call && !draft.defines(node.text) &&
           ranges::count(draft.source.calls.functions, node.text, &NamedOperation::name) != 0;
  });
}

bool has_no_subroutines(const Draft& draft) {
  return draft.abilities.subroutines || !contains(draft.program, [](const Expression& node) {
           return is_call(node, go_sub_verb) || is_call(node, go_back_verb) || is_call(node, drop_return_verb);
         });
}

bool has_no_bounds(const Draft& draft) {
  return !contains(draft.program, [](const Expression& node) {
    return node.is(Operation::replace_from) || node.is(Operation::replace_to);
  });
}

bool has_settled_definitions(const Draft& draft) {
  return draft.abilities.functions == Functions::defined ||
         !contains(draft.program, [](const Expression& node) { return is_call(node, define_verb); });
}

bool has_all_routines(const Draft& draft) {
  return !contains(draft.program, [&](const Expression& node) {
    return node.kind == Kind::call && draft.provides(node.text) && !draft.linked.contains(node.text);
  });
}

bool has_no_steering(const Draft& draft) {
  return !contains(draft.program, [&](const Expression& node) {
    return node.operation >= Operation::negation && node.operation <= Operation::match_and_replace &&
           !draft.can_print(node.operation);
  });
}

bool has_writable_patterns(const Draft& draft) {
  return draft.abilities.typed_values || ranges::all_of(draft.program.statements, [&](const Statement& statement) {
           return !statement.pattern || is_written_with_fillers(draft, *statement.pattern);
         });
}

bool has_only_printable_operations(const Draft& draft) {
  return !contains(draft.program, [&](const Expression& node) {
    return node.kind == Kind::operation && !draft.can_print(node.operation);
  });
}

bool has_quotable_literals(const Draft& draft) {
  return !contains(draft.program, [&](const Expression& node) {
    return node.kind == Kind::string && !draft.printer.can_quote(node.text);
  });
}

bool has_no_calls(const Draft& draft) {
  return draft.abilities.functions != Functions::none || draft.program.functions.empty();
}

bool has_spelled_names(const Draft& draft) {
  const auto is_marked = [](const Statement& statement) { return is_made_up(statement.label); };
  return !ranges::any_of(draft.program.statements, is_marked) && !contains(draft.program, [](const Expression& node) {
    return node.kind == Kind::variable && !is_programs(node.text);
  });
}

struct FactCheck {
  Fact fact;
  std::string_view name;
  bool (*holds)(const Draft&);
};

// The other facts only say that something has been done, and leave nothing to look at.
constexpr auto fact_checks = std::to_array<FactCheck>({
    {operations_resolved, "operations_resolved", calls_no_source_operation},
    {no_associations, "no_associations",
     [](const Draft& draft) { return draft.associations.empty() || draft.same_family; }},
    {no_subroutines, "no_subroutines", has_no_subroutines},
    {no_bounds, "no_bounds", has_no_bounds},
    {definitions_settled, "definitions_settled", has_settled_definitions},
    {routines_linked, "routines_linked", has_all_routines},
    {no_steering, "no_steering", has_no_steering},
    {patterns_writable, "patterns_writable", has_writable_patterns},
    {printable, "printable", has_only_printable_operations},
    {literals_quotable, "literals_quotable", has_quotable_literals},
    {no_calls, "no_calls", has_no_calls},
    {names_spelled, "names_spelled", has_spelled_names},
});

}  // namespace

std::string_view find_untrue(Fact facts, const Draft& draft) {
  for (const FactCheck& check : fact_checks) {
    if ((facts & check.fact) != 0 && !check.holds(draft)) return check.name;
  }
  return {};
}

}  // namespace snobol::translation
