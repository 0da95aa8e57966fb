// Translation out of this dialect and into it.
#pragma once

#include "common/translation/support.hpp"

namespace snobol::sds930 {

const translation::Support& translation_support();

// Its two halves.
void explain_program(translation::Draft& draft);
const translation::Printer& program_printer();

}  // namespace snobol::sds930
