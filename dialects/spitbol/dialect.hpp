// Macro SPITBOL, after its x86-64 version 4.0f.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::spitbol {

const Dialect& dialect();

}  // namespace snobol::spitbol
