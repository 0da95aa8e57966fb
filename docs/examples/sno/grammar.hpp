#pragma once

#include "common/syntax/tree.hpp"

namespace sno {

// One line's syntax tree. Throws snobol::syntax::SyntaxError.
snobol::syntax::Node parse_line(std::string_view text);

}  // namespace sno
