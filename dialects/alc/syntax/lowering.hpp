// From the syntax tree of one line to its action and transfer.
#pragma once

#include "common/policy/policies.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/syntax_error.hpp"
#include "common/syntax/tree.hpp"
#include "dialects/alc/syntax/line.hpp"

namespace snobol::alc {

// All of the line but its labels. Throws syntax::SyntaxError.
Line lower_line(syntax::Node tree, const syntax::StatementText& text, const NamePolicy& names);

// The error's own hint; for an unknown command, the nearest one.
std::string hint_for(const syntax::SyntaxError& error);

}  // namespace snobol::alc
