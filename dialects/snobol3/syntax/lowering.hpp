// From SNOBOL3's syntax trees to the core program.
#pragma once

#include "common/core/program.hpp"
#include "common/policy/policies.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/tree.hpp"

namespace snobol::snobol3 {

// All of the statement but its label. Throws syntax::SyntaxError.
core::Statement lower_statement(const syntax::Node& tree, const syntax::StatementText& text, const NamePolicy& names);

// Turns ANCHOR() in a pattern into a leading position(0), unless the program could tell the difference.
void lower_anchors(core::Program& program);

}  // namespace snobol::snobol3
