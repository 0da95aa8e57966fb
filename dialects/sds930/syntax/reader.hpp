// Compiles a file of SDS 930 Snobol to the core program.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::sds930 {

Parsed read_program(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options);

}  // namespace snobol::sds930
