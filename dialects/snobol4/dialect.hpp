// SNOBOL4 as people write it today, after CSNOBOL4 2.3.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::snobol4 {

const Dialect& dialect();

}  // namespace snobol::snobol4
