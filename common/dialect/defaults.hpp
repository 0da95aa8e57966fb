// What holds for a dialect that doesn't say otherwise.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol {

// If the policies reserve no label at all, a goto to END ends the program.
void reserve_end_by_default(Policies& policies);

// A program with errors can run up to them only if its front end has marked their statements as erroneous. If it marked
// none, what was refused is simply missing, so the program may not run whatever `runnable` says.
bool may_run(const Parsed& parsed);

}  // namespace snobol
