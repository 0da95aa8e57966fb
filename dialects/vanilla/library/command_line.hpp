// Vanilla's own command line: the options after the program's name, as in /I=DATA /O=RESULT /2=X.DAT /BCS ;text.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::vanilla {

// Set by /B: messages at the end of the run go to unit 6.
constexpr std::string_view batch_policy = "batch";

// Throws UsageError.
void apply_command_line(Invocation& invocation, Policies& policies, engine::Host& host);

}  // namespace snobol::vanilla
