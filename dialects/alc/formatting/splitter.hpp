// Cuts a program's lines into fields for the formatter.
#pragma once

#include "common/formatting/splitter.hpp"

namespace snobol::alc {

const formatting::Splitter& line_splitter();

}  // namespace snobol::alc
