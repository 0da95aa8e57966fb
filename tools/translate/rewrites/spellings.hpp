// For the formatter, which keeps each name as it was written.
#pragma once

#include "common/core/program.hpp"
#include "common/policy/policies.hpp"

namespace snobol::translation {

void restore_spellings(core::Program& program, const NamePolicy& names);

}  // namespace snobol::translation
