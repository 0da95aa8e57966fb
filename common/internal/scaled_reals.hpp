// Reals to and from digits by repeated scaling, which rounds at each step. The last digit may differ from the nearest,
// and a dialect whose system works so must give the same one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "common/text/characters.hpp"

namespace snobol::scaled_reals {

constexpr int step = 10;  // Powers of ten are applied this many at a time.
constexpr int significant = 15;

inline double power_of_ten(int exponent) {
  double power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

inline std::optional<int> read_exponent(std::string_view text) {
  constexpr int beyond_any_real = 100'000;
  if (text.empty()) return 0;
  if (to_upper(text.front()) != 'E' && to_upper(text.front()) != 'D') return std::nullopt;
  const bool negative = text.substr(1).starts_with('-');
  text.remove_prefix(negative || text.substr(1).starts_with('+') ? 2 : 1);
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  int exponent = 0;
  for (const char digit : text) exponent = std::min(beyond_any_real, 10 * exponent + (digit - '0'));
  return negative ? -exponent : exponent;
}

// Of digits with a point, an exponent or both. Nothing if it is too large, and zero if it is subnormal.
inline std::optional<double> read(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  const std::size_t point = digits.find('.');
  const std::optional<int> exponent = read_exponent(text.substr(digits.size()));
  if (!exponent || point != digits.rfind('.') || digits.empty() || digits == ".") return std::nullopt;
  double number = 0;
  for (const char digit : digits) {
    if (digit == '.') continue;
    number *= 10;
    number += digit - '0';
  }
  const std::int64_t scale =
      *exponent - static_cast<std::int64_t>(point == std::string_view::npos ? 0 : digits.size() - point - 1);
  for (std::int64_t left = std::abs(scale); left > 0; left -= step) {
    const double power = power_of_ten(static_cast<int>(std::min<std::int64_t>(left, step)));
    number = scale < 0 ? number / power : number * power;
  }
  if (!std::isfinite(number)) return std::nullopt;
  return std::isnormal(number) ? number : 0;
}

// The number is 0.DIGITS times ten to the exponent.
struct Digits {
  std::string digits;  // With no zeros at the end.
  int exponent = 0;
};

// Of a finite number above zero.
inline Digits digits_of(double number) {
  int exponent = 0;
  for (; number < 0.1; exponent -= step) number *= power_of_ten(step);
  for (; number >= power_of_ten(step); exponent += step) number /= power_of_ten(step);
  int places = 0;
  while (number >= power_of_ten(places)) ++places;
  number = number / power_of_ten(places) + 0.5 / power_of_ten(significant);
  if (number >= 1) {
    number *= 0.1;
    ++places;
  }
  std::string digits = std::to_string(static_cast<std::int64_t>(number * power_of_ten(significant)));
  digits.erase(digits.find_last_not_of('0') + 1);
  return {digits, exponent + places};
}

}  // namespace snobol::scaled_reals
