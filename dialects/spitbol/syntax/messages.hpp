// SPITBOL's numbers and words for the errors that the family's front end finds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace snobol::spitbol {

// `rest` is the statement's text from the error on. It gives 0 if SPITBOL has no such error.
int number_of_syntax_error(std::string_view message, std::string_view hint, std::string_view rest);

std::string reword_syntax_error(std::string_view message, std::string_view hint, std::string_view rest);

std::string describe_listed_error(std::string_view file, std::uint32_t line, std::uint32_t column,
                                  std::string_view message);

}  // namespace snobol::spitbol
