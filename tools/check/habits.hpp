// What to write in place of the things that people bring from other languages. Each gives a hint, or nothing if the
// word is no such habit or the dialect has nothing to offer for it.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

std::string how_to_write(const Language& language);
std::string how_to_read(const Language& language);
std::string how_to_make_array(std::string_view variable);
std::string how_to_comment(const Language& language, bool after_statement);
std::string how_to_compare(const Language& language, core::Operation relation, std::string_view left = "A",
                           std::string_view right = "B");

// For the text of a statement, after its label.
std::string habit_of_statement(const Language& language, std::string_view text);

// For a function, or an operator's symbol, that is never defined.
std::string habit_of_function(const Language& language, std::string_view name);
std::string habit_of_operator(const Language& language, char symbol, std::size_t operands);

}  // namespace snobol::check
