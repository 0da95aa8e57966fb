// Cuts a program's lines into fields for the formatter.
#pragma once

#include "common/formatting/splitter.hpp"

namespace snobol::snobol3 {

const formatting::Splitter& line_splitter();

}  // namespace snobol::snobol3
