// SPITBOL's own command line.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::spitbol {

// As Dialect::explain_option. Throws UsageError for one that asks for what is left out.
std::optional<std::vector<std::string>> explain_option(std::string_view word);

// Adds the extension that the program's name may leave out, and the folder that SNOLIB names.
void complete_invocation(Invocation& invocation, engine::Host& host);

}  // namespace snobol::spitbol
