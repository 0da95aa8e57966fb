// Turns lines into plain core statements, in which the test accumulator and the push-down list are hidden variables.
#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/alc/syntax/line.hpp"

namespace snobol::alc {

std::vector<core::Statement> lower_control(std::vector<Line> lines, const ParseOptions& options, bool has_macro);

}  // namespace snobol::alc
