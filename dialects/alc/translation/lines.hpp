// Undoes the lowering of control (syntax/control.hpp), for printing and translating: the commands of the push-down list
// become the translator's subroutine verbs again.
#pragma once

#include <vector>

#include "common/core/program.hpp"

namespace snobol::alc {

// The test accumulator is still a variable afterwards.
void restore_subroutines(std::vector<core::Statement>& statements);

// One statement for each line that was written, whose gotos are its transfer.
std::vector<core::Statement> restore_lines(std::vector<core::Statement> statements);

}  // namespace snobol::alc
