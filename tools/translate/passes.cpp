#include "tools/translate/passes.hpp"

#include <array>
#include <optional>
#include <stdexcept>

#include "common/text/format.hpp"
#include "tools/translate/facts.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// What the passes hand on to each other.
struct Work {
  Draft& draft;
  const Support& source;
  std::optional<Values> values = {};
  Renaming renaming = {};
};

// Gives a rewrite the parts of the work that it takes.
template <auto rewrite>
void run(Work& work) {
  using Rewrite = decltype(rewrite);
  if constexpr (std::is_invocable_v<Rewrite, Draft&>) {
    rewrite(work.draft);
  } else if constexpr (std::is_invocable_v<Rewrite, Draft&, const Values&>) {
    rewrite(work.draft, *work.values);
  } else if constexpr (std::is_invocable_v<Rewrite, Draft&, Renaming&>) {
    rewrite(work.draft, work.renaming);
  } else {
    rewrite(work.draft, *work.values, work.renaming);
  }
}

struct Pass {
  std::string_view name;
  void (*run)(Work&);
  Fact needs;
  Fact ensures = no_facts;
  Fact spoils = no_facts;  // Until a later pass ensures them again.
};

#define SNOBOL_PASS(rewrite) #rewrite, run < rewrite>

// clang-format off
constexpr auto passes = std::to_array<Pass>({
  // While the program still means what the source says.
  {SNOBOL_PASS(add_libraries),           no_facts},
  {SNOBOL_PASS(neutralize_labels),       no_facts, labels_neutral},
  {"explain", [](Work& work) { work.source.explain(work.draft); }, labels_neutral, explained},
  {SNOBOL_PASS(start_in_source_mode),    explained},
  {SNOBOL_PASS(make_calls_first),        explained},
  {SNOBOL_PASS(explain_records),         explained},
  {SNOBOL_PASS(resolve_operations),      explained, operations_resolved},
  {SNOBOL_PASS(explain_structures),      operations_resolved},
  {SNOBOL_PASS(inline_patterns),         operations_resolved},
  {SNOBOL_PASS(expose_results),          operations_resolved},
  {"find_values", [](Work& work) { work.values.emplace(work.draft); }, operations_resolved, values_known},
  {SNOBOL_PASS(prune_back_references),   values_known},
  {SNOBOL_PASS(compare_as_text),         values_known},
  {SNOBOL_PASS(keep_types),              values_known},
  {SNOBOL_PASS(plan_renaming),           values_known, names_planned},
  {SNOBOL_PASS(write_name_routines),     values_known | names_planned},
  {SNOBOL_PASS(make_transfers_explicit), values_known, no_associations},
  {SNOBOL_PASS(keep_records),            values_known | no_associations},
  {SNOBOL_PASS(keep_string_limits),      values_known},
  {SNOBOL_PASS(keep_arithmetic),         values_known},
  {SNOBOL_PASS(map_computed_names),      values_known | names_planned, no_facts, values_known},

  // Towards what the target can print.
  {SNOBOL_PASS(replace_elements),        operations_resolved},
  {SNOBOL_PASS(replace_subroutines),     explained, no_subroutines},
  {SNOBOL_PASS(remove_bounds),           explained, no_bounds},
  {SNOBOL_PASS(settle_definitions),      explained, definitions_settled},
  {SNOBOL_PASS(supply_routines),         no_associations | no_subroutines, routines_linked | no_steering},
  {SNOBOL_PASS(remove_anchor_mode),      routines_linked | no_steering},
  {SNOBOL_PASS(compile_patterns),        names_planned | no_bounds, no_facts, routines_linked | no_steering},
  {SNOBOL_PASS(supply_routines),         no_associations, routines_linked | no_steering | patterns_writable},
  {SNOBOL_PASS(polish_patterns),         patterns_writable},
  {SNOBOL_PASS(save_results),            definitions_settled},
  {SNOBOL_PASS(read_names_in_order),     no_steering, no_facts, routines_linked},
  {SNOBOL_PASS(link_routines),           no_associations, routines_linked},
  {SNOBOL_PASS(refuse_the_rest),         routines_linked | patterns_writable, printable},
  {SNOBOL_PASS(split_literals),          routines_linked, literals_quotable},

  // Only if nothing has been refused.
  {SNOBOL_PASS(flatten_operands),        printable | literals_quotable},
  {SNOBOL_PASS(save_temporaries),        printable},
  {SNOBOL_PASS(replace_calls),           printable | definitions_settled, no_calls},
  {SNOBOL_PASS(tidy),                    printable},
  {SNOBOL_PASS(supply_labels),           printable | no_calls},
  {SNOBOL_PASS(tidy),                    printable},
  {SNOBOL_PASS(spell_names),             printable | names_planned, names_spelled, operations_resolved},
  {SNOBOL_PASS(write_definitions),       printable | names_spelled},
  {SNOBOL_PASS(set_prologue_apart),      printable},
});
// clang-format on

#undef SNOBOL_PASS

constexpr Fact facts_after(const Pass& pass, Fact before) { return without(before, pass.spoils) | pass.ensures; }

constexpr bool each_pass_has_what_it_needs() {
  Fact facts = no_facts;
  for (const Pass& pass : passes) {
    if (without(pass.needs, facts) != no_facts) return false;
    facts = facts_after(pass, facts);
  }
  return true;
}
static_assert(each_pass_has_what_it_needs());

}  // namespace

// A refusal doesn't stop the passes at once, so that every place that must be refused is listed.
void run_passes(Draft& draft, const Support& source, bool checks) {
  Work work{draft, source};
  Fact facts = no_facts;
  for (const Pass& pass : passes) {
    if ((pass.needs & printable) != 0 && has_errors(draft.diagnostics)) return;
    pass.run(work);
    draft.note_renamed_functions();
    facts = facts_after(pass, facts);
    const std::string_view untrue = checks && !has_errors(draft.diagnostics) ? find_untrue(facts, draft) : "";
    if (!untrue.empty()) throw std::logic_error(snobol::format("after the pass {}, {} is untrue", pass.name, untrue));
  }
}

}  // namespace snobol::translation
