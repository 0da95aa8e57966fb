// SPITBOL has an error number for each operand of each operation. The engine says what it was doing, and the operands
// are looked at again here, from the right, as SPITBOL looks at them.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::spitbol {

ErrorWording numbered_wording(int number);

// For a fault of which no more is known.
ErrorWording general_wording(Fault fault);

// It has no text if the general one will do.
ErrorWording exact_wording(engine::Machine& machine, const engine::Error& error, const engine::Attempt& attempt);

[[noreturn]] void raise_error(int number, std::string hint = {});

// Each raises the error of that number if the value won't convert.
std::string_view text_argument(engine::Machine& machine, engine::Value value, int number);
std::int64_t integer_argument(engine::Machine& machine, engine::Value value, int number);

bool is_text_or_name(engine::Value value);  // What converts to a string.

}  // namespace snobol::spitbol
