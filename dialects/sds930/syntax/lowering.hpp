// From the syntax trees of SDS 930 Snobol to the core program.
#pragma once

#include "common/core/program.hpp"
#include "common/policy/policies.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/tree.hpp"

namespace snobol::sds930 {

// All of the statement but its label. Throws syntax::SyntaxError.
core::Statement lower_statement(const syntax::Node& tree, const syntax::StatementText& text, const NamePolicy& names);

core::FunctionDeclaration lower_declaration(const syntax::Node& declaration, const NamePolicy& names);

}  // namespace snobol::sds930
