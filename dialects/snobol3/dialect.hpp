// Bell SNOBOL3 for the IBM 7094, after "The SNOBOL3 Programming Language" (1966).
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::snobol3 {

const Dialect& dialect();

}  // namespace snobol::snobol3
