// The predefined strings (section 2), and the built-in functions (7.1) that aren't operations of the engine.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::sds930 {

void define_builtins(engine::Machine& machine);

}  // namespace snobol::sds930
