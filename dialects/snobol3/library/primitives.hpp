// The primitive functions of appendix A that aren't operations of the engine.
#pragma once

#include "dialects/snobol3/library/runtime.hpp"

namespace snobol::snobol3 {

// READ, PRINT, PUNCH, STRACE and the file functions, with the associations of SYSPIT, SYSPOT and SYSPPT.
void define_input_output(engine::Machine& machine, LogicalFiles& files);

// DEFINE, OPSYN, CALL, TRACE and STOPTR.
void define_function_functions(engine::Machine& machine);

// MODE, ANCHOR, UNANCH, SYSTEM, TIME and DATE.
void define_system_functions(engine::Machine& machine);

}  // namespace snobol::snobol3
