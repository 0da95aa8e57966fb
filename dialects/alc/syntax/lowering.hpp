// From the syntax tree of one line to its action and transfer.
#pragma once

#include "common/policy/policies.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/tree.hpp"
#include "dialects/alc/syntax/line.hpp"

namespace snobol::alc {

// All of the line but its labels. Throws syntax::SyntaxError.
Line lower_line(syntax::Node tree, const syntax::StatementText& text, const NamePolicy& names);

}  // namespace snobol::alc
