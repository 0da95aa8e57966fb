// The syntax of one line of Applied Logic SNOBOL, without its sequence number and comment.
#pragma once

#include "common/syntax/tree.hpp"

namespace snobol::alc {

// Throws syntax::SyntaxError.
syntax::Node parse_line(std::string_view text);

// Only the labels at its start, whatever follows them.
syntax::Node parse_labels(std::string_view text);

}  // namespace snobol::alc
