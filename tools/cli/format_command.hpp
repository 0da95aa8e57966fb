// Formatting one file, for `snobol fmt` and for a translation into the program's own dialect.
#pragma once

#include <optional>

#include "tools/cli/command.hpp"

namespace snobol::cli {

// The formatted bytes of the file that the options' invocation names. If there are none, it has printed why.
std::optional<std::string> format_or_explain(const Command& command, const Dialect& dialect, std::string_view bytes,
                                             const ParseOptions& options);

}  // namespace snobol::cli
