// The routines that do the source's arithmetic in the target.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::translation {

// Whether the target's integers are wide enough to hold the sum of any two of the source's, and so to check one.
bool can_check_range(const Draft& draft);

// INTEGER, NUM, FIT, MUL, DIV, MOD, POWER and LENGTH. Without `checks_range` they keep to the target's range.
void write_number_routines(Draft& draft, bool checks_range);

// Before a number's digits.
inline bool allows_blanks(const IntegerPolicy& policy) {
  return policy.syntax == NumberSyntax::padded || policy.syntax == NumberSyntax::lenient;
}

}  // namespace snobol::translation
