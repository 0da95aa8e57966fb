// What `snobol check` finds in a program, for the language server to show too.
#pragma once

#include "common/dialect/registry.hpp"

namespace snobol::cli {

// Parses, and adds every warning and hint to the diagnostics.
Parsed check_source(const Dialect& dialect, const DialectRegistry& dialects,
                    const std::shared_ptr<const SourceFile>& source, ParseOptions options);

}  // namespace snobol::cli
