// The syntax of one SNOBOL3 statement.
#pragma once

#include "common/syntax/tree.hpp"
#include "common/text/characters.hpp"

namespace snobol::snobol3 {

// Stands between a statement's cards. It counts as a blank, but no literal may hold it.
constexpr char card_break = '\n';

constexpr bool is_name_character(char character) {
  return is_alphanumeric(character) || character == '.' || character == ':';
}

// Throws syntax::SyntaxError.
syntax::Node parse_statement(std::string_view text, char quote);

}  // namespace snobol::snobol3
