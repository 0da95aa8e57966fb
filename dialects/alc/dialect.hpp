// Applied Logic Corporation's SNOBOL for its DEC time-sharing system, after its manual.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::alc {

const Dialect& dialect();

}  // namespace snobol::alc
