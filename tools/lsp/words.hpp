// Reading one line with no grammar, since the line that is being typed seldom parses.
#pragma once

#include <string_view>

#include "common/text/characters.hpp"
#include "tools/lsp/text.hpp"

namespace snobol::lsp {

// Those that most dialects allow in a name.
constexpr bool is_word_character(char character) {
  return is_alphanumeric(character) || character == '.' || character == '_' ||
         static_cast<unsigned char>(character) > 127;
}

// The word that the place is in or just after; empty if there is none.
Span word_at(const Text& text, Place place);

// Whether the place is in a literal or a comment.
bool is_in_prose(const Text& text, Place place);

// Whether a line that starts like this goes on with the label of a goto, as after :S( or /S(ONE)F(.
bool opens_goto(std::string_view before);

}  // namespace snobol::lsp
