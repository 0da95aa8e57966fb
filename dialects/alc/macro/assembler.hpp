// Assembles a program that has MACRO lines, in two passes: the first gives every line its address, and the second
// makes the words.
//
// Each MACRO line then becomes a statement that has the machine execute the word at its address. So the engine counts,
// interrupts, steps through and reports on it as on any other line.
#pragma once

#include "common/lowering/program_builder.hpp"
#include "dialects/alc/macro/image.hpp"
#include "dialects/alc/syntax/line.hpp"

namespace snobol::alc::macro {

// Reports errors to the builder. Also gives each line that has an address the label for that address.
Image assemble(std::vector<Line>& lines, const NamePolicy& names, lowering::ProgramBuilder& builder);

}  // namespace snobol::alc::macro
