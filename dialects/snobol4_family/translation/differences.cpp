// Where the policies of two dialects give one operation two meanings, and no rewrite makes up for it.
#include "dialects/snobol4_family/translation/differences.hpp"

#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace differences {

using namespace translation;

Operation operation_of(const Draft& draft, const Expression& node) {
  if (node.kind != Kind::call) return node.operation;
  const auto named = ranges::find(draft.source.calls.functions, node.text, &NamedOperation::name);
  return named == draft.source.calls.functions.end() ? Operation::none : named->operation;
}

void check_numbers(Draft& draft, const Expression& node, Operation operation) {
  const RealPolicy& from = draft.source.reals;
  const RealPolicy& to = draft.target.reals;
  const bool makes_real = node.kind == Kind::real || operation == Operation::square_root ||
                          operation == Operation::exponential || operation == Operation::logarithm;
  if (makes_real && from.exponent_after_fraction != to.exponent_after_fraction && draft.target.integers.reals) {
    draft.warn("number-syntax", node.position,
               snobol::format("{} writes very small and large reals differently, and has its own rules at their limits",
                              draft.target_name));
  }
  if (operation != Operation::power || from.from_negative_powers == to.from_negative_powers) return;
  if (literal_integer(node.operands.back()) <= 0 && node.operands.back().kind != Kind::variable) {
    draft.warn("integer-range", node.position,
               snobol::format("{} has its own results for powers below one", draft.target_name));
  }
  draft.assume("integer-range", "no integer is raised to a power below one");
}

void check_structures(Draft& draft, const Expression& node, Operation operation) {
  if (draft.source.structures.shows_sizes == draft.target.structures.shows_sizes) return;
  if (operation == Operation::sort || operation == Operation::reverse_sort) {
    draft.warn("types", node.position,
               snobol::format("{} sorts mixed types, and a table's equal values, in another order", draft.target_name));
  }
  if (operation == Operation::table) draft.assume("types", "a table's keys are first used by assigning to them");
  if (operation == Operation::table || operation == Operation::array || operation == Operation::data ||
      is_pattern_operation(operation) || operation == Operation::defer)
    draft.assume("types", "only strings and numbers are printed or converted to strings");
  if (operation == Operation::prototype || operation == Operation::copy)
    draft.assume("types", "PROTOTYPE and COPY are given arrays, and nothing depends on the type of a prototype");
}

// A name that the system gives as text is in the case to which it folds.
void check_names(Draft& draft, const Expression& node, Operation operation) {
  if (node.kind == Kind::keyword && node.text == "CASE" &&
      draft.source.names.swaps_case != draft.target.names.swaps_case)
    draft.warn("names", node.position, snobol::format("{} folds names to the other case", draft.target_name));
  if (draft.source.names.swaps_case || !draft.target.names.swaps_case) return;
  if (operation == Operation::argument || operation == Operation::local || operation == Operation::field ||
      (node.kind == Kind::keyword && node.text == "RTNTYPE")) {
    draft.warn("names", node.position, snobol::format("{} folds names to lower case", draft.target_name));
  }
  if (operation == Operation::name_of) draft.assume("names", "nothing depends on the case of a variable's name");
}

void check_replacement(Draft& draft, const Expression& pattern) {
  if (draft.source.matching.fetches_subject_late == draft.target.matching.fetches_subject_late) return;
  core::for_each_node(pattern, [&](const Expression& node) {
    const Operation operation = operation_of(draft, node);
    if (operation == Operation::assign || (node.kind == Kind::call && operation == Operation::none))
      draft.assume("patterns", "building a pattern doesn't change the subject in which it replaces");
  });
}

// They do nothing, and such a target would fetch them.
void drop_lone_names(Draft& draft) {
  for (Statement& statement : draft.program.statements) {
    if (!statement.subject || statement.pattern || statement.replacement) continue;
    if (statement.subject->is(Operation::name_of) && statement.subject->operands.front().kind == Kind::variable)
      statement.subject.reset();
  }
}

}  // namespace differences

void check_differences(translation::Draft& draft) {
  using namespace differences;
  const Policies& from = draft.source;
  const Policies& to = draft.target;
  if (to.names.are_values) drop_lone_names(draft);
  for (const Statement& statement : draft.program.statements) {
    if (statement.pattern && statement.replacement) check_replacement(draft, *statement.pattern);
  }
  visit_nodes(draft.program, [&](const Expression& node) {
    const Operation operation = operation_of(draft, node);
    check_numbers(draft, node, operation);
    check_structures(draft, node, operation);
    check_names(draft, node, operation);
    if (operation == Operation::match_and_replace) check_replacement(draft, node.operands[1]);
    if (operation == Operation::repeat && from.matching.allows_null_pass != to.matching.allows_null_pass)
      draft.assume("patterns", "ARBNO's pattern doesn't match the null string");
    if (operation == Operation::replace && from.strings.unequal_sets_are_error != to.strings.unequal_sets_are_error)
      draft.assume("errors", "REPLACE is given two sets of the same size");
  });
  if (from.reporting.words_by_operation != to.reporting.words_by_operation && draft.same_family)
    draft.assume("errors", "every function is given arguments of the number and types that both dialects take");
}

}  // namespace snobol::snobol4_family
