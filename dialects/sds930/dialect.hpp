// Snobol for the SDS 930, after its manual of April 1966.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::sds930 {

const Dialect& dialect();

}  // namespace snobol::sds930
