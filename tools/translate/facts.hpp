// What can be true of a draft between two passes. Each pass says which of these it needs and which it ensures.
#pragma once

#include <cstdint>
#include <string_view>

#include "common/translation/draft.hpp"

namespace snobol::translation {

// Each is one bit, so that a set of them is written with `|`.
enum Fact : std::uint32_t {
  no_facts = 0,
  labels_neutral = 1U << 0U,       // The source's reserved labels have neutral names, and the program ends in a goto.
  explained = 1U << 1U,            // The source has turned what only it knows into core operations and verbs.
  operations_resolved = 1U << 2U,  // No shared operation is called by the source's name for it.
  values_known = 1U << 3U,         // The analysis of values has been made.
  names_planned = 1U << 4U,        // It is settled which names must change.
  no_associations = 1U << 5U,      // Input and output are calls.
  no_subroutines = 1U << 6U,       // Unless the target prints them.
  no_bounds = 1U << 7U,            // No pattern narrows its replacement.
  definitions_settled = 1U << 8U,  // Functions are defined or declared as the target does it.
  routines_linked = 1U << 9U,      // Every routine that is called is in the program.
  no_steering = 1U << 10U,         // No expression holds an assignment, match or choice that the target can't print.
  patterns_writable = 1U << 11U,   // The target can write every pattern that is matched.
  printable = 1U << 12U,           // The target has every operation.
  literals_quotable = 1U << 13U,   // It can quote every literal.
  no_calls = 1U << 14U,            // Unless the target has functions.
  names_spelled = 1U << 15U,       // No name has a mark.
};

constexpr Fact operator|(Fact one, Fact other) { return static_cast<Fact>(static_cast<std::uint32_t>(one) | other); }
constexpr Fact without(Fact facts, Fact others) { return static_cast<Fact>(facts & ~others); }

// The name of one of the facts that isn't true of the draft; empty if all are.
std::string_view find_untrue(Fact facts, const Draft& draft);

}  // namespace snobol::translation
