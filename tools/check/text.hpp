// Looking at a program's text, where its core form has lost what was typed.
#pragma once

#include <initializer_list>
#include <string>

#include "common/source/source_file.hpp"
#include "common/text/characters.hpp"

namespace snobol::check {

constexpr bool is_name_part(char character) {
  return is_alphanumeric(character) || character == '.' || character == '_' ||
         static_cast<unsigned char>(character) > 0x7F;
}

constexpr bool is_one_of(char character, std::string_view set) { return set.find(character) != std::string_view::npos; }

// In either case.
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);
bool is_numeral(std::string_view word);

std::string_view leading_name(std::string_view text);
std::string_view leading_word(std::string_view text);  // Up to the first blank.

// Empty if there is no such place.
std::string_view line_at(const SourceFiles& files, Position position);
std::string_view text_from(const SourceFiles& files, Position position);
std::string_view text_before(const SourceFiles& files, Position position);

// The same line with an underscore for each character inside a literal, so that a search finds only code.
std::string without_literals(std::string_view line);

// A label may hold any character, but one with these is most likely the start of a statement.
bool looks_like_statement(std::string_view label);

// Puts one more hint under those that a diagnostic has, unless it is empty or there already.
void add_hint(std::string& hints, std::string_view hint);

}  // namespace snobol::check
