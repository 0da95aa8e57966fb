// The grammar of one statement in the notation of notation.hpp, without its label.
#pragma once

#include "common/syntax/tree.hpp"

namespace snobol::translation {

// Throws syntax::SyntaxError.
syntax::Node parse_noted_statement(std::string_view text);

}  // namespace snobol::translation
