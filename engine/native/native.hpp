// Compiles a program's hot statements, and the patterns in them, to x86-64 code.
//
// The interpreter counts how often each statement runs and notes what its operands were. Once it has done enough work
// to pay for compiling, all the hot statements become one piece of code (tier.hpp). That has each instruction's common
// case in line, and for the rest calls the interpreter's own handler or hands the instruction back to it
// (statement_writer.hpp). A pattern becomes code in the statement that matches it (pattern_writer.hpp).
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::engine::native {

enum class Eagerness : std::uint8_t {
  when_hot,
  at_once,  // For tests: every statement before it first runs, and every pattern before it is first matched.
};

// False if this build or processor has no native code, or the machine doesn't optimise. The machine then interprets,
// as it also does if the system turns out to refuse executable memory.
bool attach(Machine& machine, Eagerness eagerness);

}  // namespace snobol::engine::native
