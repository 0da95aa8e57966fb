// Statements that are typed at a prompt or on the command line, where the blank before each is easily left out.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

// Whether the line's first word, in column 1, makes sense only as the start of a statement and not as its label.
bool needs_leading_blank(const Language& language, std::string_view line);

// The lines as a whole program, with those blanks and with its last line.
std::string complete_program(const Dialect& dialect, const ParseOptions& options,
                             const std::vector<std::string>& texts);

}  // namespace snobol::check
