// The operating system, as a program sees it: the environment, HOST, EXIT, and files by name.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::snobol4 {

// Adds the include folders and preloaded files that SNOPATH, SNOLIB and SNOBOL_PRELOAD_PATH name.
void apply_environment(Invocation& invocation, engine::Host& host);

// Also those that only say that they are left out.
void define_system_functions(engine::Machine& machine);

}  // namespace snobol::snobol4
