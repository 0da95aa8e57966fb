// Translation out of this dialect and into it.
#pragma once

#include "common/translation/support.hpp"

namespace snobol::snobol3 {

const translation::Support& translation_support();

// Its two halves.
void explain_program(translation::Draft& draft);
const translation::Printer& program_printer();

}  // namespace snobol::snobol3
