#pragma once

#include "common/dialect/dialect.hpp"

namespace sno {

// Reads lines up to the statement labelled `end`, and lowers them to the core program.
snobol::Parsed read_program(const std::shared_ptr<const snobol::SourceFile>& source,
                            const snobol::ParseOptions& options);

}  // namespace sno
