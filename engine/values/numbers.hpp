// Numbers as text, and text as numbers.
#pragma once

#include <charconv>
#include <string>

#include "common/policy/policies.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

Value read_any_number(std::string_view text, const IntegerPolicy& policy);

constexpr std::size_t most_plain_digits = std::numeric_limits<std::int64_t>::digits10;

// An integer or a real, or failure if the policy doesn't read the text as a number. A few digits alone are the same
// number under every policy.
inline Value read_number(std::string_view text, const IntegerPolicy& policy) {
  if (text.size() > most_plain_digits) return read_any_number(text, policy);
  std::int64_t number = 0;
  for (const char character : text) {
    if (character < '0' || character > '9') return read_any_number(text, policy);
    number = 10 * number + (character - '0');
  }
  return number <= policy.largest ? Value::integer(number) : read_any_number(text, policy);
}

// Into the policy's two's complement range.
std::int64_t wrap(std::uint64_t bits, const IntegerPolicy& policy);

constexpr std::size_t longest_integer_text = 20;

// Gives the end of the digits.
inline char* write_integer(char* target, std::int64_t number) {
  return std::to_chars(target, target + longest_integer_text, number).ptr;
}

// Fifteen significant digits, and a point if it would otherwise be digits alone.
std::string real_text(double number);

// The same from 0.1 up to fifteen digits before the point, and otherwise a fraction with an exponent, as in 0.25e-1.
std::string fraction_text(double number);

}  // namespace snobol::engine
