// Compiles a file of Applied Logic SNOBOL to the core program.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::alc {

Parsed read_program(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options);

// Where each line starts, after its sequence number, that holds a whole SNOBOL statement and has no up arrow.
std::vector<Position> find_plain_lines(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options);

}  // namespace snobol::alc
