// Diagnostics for a terminal.
#pragma once

#include "common/source/diagnostic.hpp"

namespace snobol {

enum class Colour : bool { off, on };

// The same text as without colour, but for the escape codes.
std::string render(const Diagnostic& diagnostic, const SourceFiles& files, Colour colour);

}  // namespace snobol
