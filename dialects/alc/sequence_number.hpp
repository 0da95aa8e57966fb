// The numbers that DEC editors put before each line, of programs and of data alike: five digits and then a tab, or
// only the digits if the line is empty.
#pragma once

#include <range/v3/algorithm/all_of.hpp>
#include <string_view>

#include "common/text/characters.hpp"

namespace snobol::alc {

constexpr std::size_t sequence_digits = 5;

// How many characters the line's number takes, with its tab; 0 if it has none.
constexpr std::size_t sequence_number_size(std::string_view line) {
  if (line.size() < sequence_digits || !ranges::all_of(line.substr(0, sequence_digits), is_digit)) return 0;
  if (line.size() == sequence_digits) return sequence_digits;
  return line[sequence_digits] == '\t' ? sequence_digits + 1 : 0;
}

}  // namespace snobol::alc
