// The syntax of one SNOBOL4 statement or expression. Both functions throw syntax::SyntaxError at the first fault.
#pragma once

#include <string_view>

#include "dialects/snobol4_family/syntax/builder.hpp"

namespace snobol::snobol4_family {

// The text starts in column 1, with its continuations joined and without its semicolon. After an error the statement
// still has its label. `origins`, if given, holds the text and gives the nodes their positions.
void parse_statement(std::string_view text, Builder& builder, core::Statement& statement,
                     const syntax::StatementText* origins = nullptr);

// The argument of EVAL. Blank text is the null string.
core::Expression parse_expression(std::string_view text, Builder& builder);

}  // namespace snobol::snobol4_family
