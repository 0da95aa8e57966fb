// Warnings about names that a program uses and never defines.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::cli {

// Definitions are made at run time, from strings. So a name counts as defined if it is a word of a literal that a
// defining function is given, or of any literal when such a function is given something computed.
Diagnostics find_undefined_names(const Dialect& dialect, const Parsed& parsed, const Policies& policies);

}  // namespace snobol::cli
