// Finds where a program's labels, functions and variables stand in its text. It reads the core program, so it serves
// every dialect alike. A function that is defined at run time counts if its prototype is a literal.
#pragma once

#include "tools/lsp/analysis.hpp"

namespace snobol::lsp {

std::vector<Mention> find_mentions(const Analysis& analysis);

}  // namespace snobol::lsp
