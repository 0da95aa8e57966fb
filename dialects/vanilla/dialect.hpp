// Catspaw's Vanilla SNOBOL4 2.20 for MS-DOS.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::vanilla {

const Dialect& dialect();

}  // namespace snobol::vanilla
