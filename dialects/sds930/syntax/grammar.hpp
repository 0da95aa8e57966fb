// The syntax of one statement or $SCF declaration.
#pragma once

#include "common/syntax/tree.hpp"

namespace snobol::sds930 {

// Throws syntax::SyntaxError.
syntax::Node parse_statement(std::string_view text);

}  // namespace snobol::sds930
