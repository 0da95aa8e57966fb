// What the public SNOBOL4 suites leave to their own scripts, since their cases have no header lines.
#pragma once

#include "conformance/runner/loaded_case.hpp"

namespace snobol::conformance {

// Gives a plain case the masks that its .ref implies, and the options and environment that a tests.in beside it lists.
void apply_suite_customs(LoadedCase& loaded);

}  // namespace snobol::conformance
