// Numbers as text, and text as numbers.
#pragma once

#include <charconv>
#include <string>

#include "common/policy/policies.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

// An integer or a real, or failure if the policy doesn't read the text as a number.
Value read_number(std::string_view text, const IntegerPolicy& policy);

// Into the policy's two's complement range.
std::int64_t wrap(std::uint64_t bits, const IntegerPolicy& policy);

constexpr std::size_t longest_integer_text = 20;

// Gives the end of the digits.
inline char* write_integer(char* target, std::int64_t number) {
  return std::to_chars(target, target + longest_integer_text, number).ptr;
}

// Fifteen significant digits, and a point if it would otherwise be digits alone.
std::string real_text(double number);

}  // namespace snobol::engine
