// Undoes the lowering of control (syntax/control.hpp): the commands of the push-down list become the translator's
// subroutine verbs.
#pragma once

#include <vector>

#include "common/core/program.hpp"

namespace snobol::alc {

// The test accumulator is still a variable afterwards.
void restore_subroutines(std::vector<core::Statement>& statements);

}  // namespace snobol::alc
