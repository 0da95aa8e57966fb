#include "engine/values/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "common/internal/scaled_reals.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::engine {
namespace {

Value read_prefix(std::string_view text, const IntegerPolicy& policy) {
  const bool negative = text.starts_with('-');
  std::uint64_t bits = 0;
  for (const char character : text.substr(negative ? 1 : 0)) {
    if (!is_digit(character)) break;
    bits = bits * 10 + static_cast<std::uint64_t>(character - '0');
  }
  return Value::integer(wrap(negative ? 0 - bits : bits, policy));
}

Value read_integer(std::string_view digits, bool negative, const IntegerPolicy& policy) {
  std::int64_t number = 0;  // Gathered below zero, where the range is wider.
  for (const char character : digits) {
    if (!is_digit(character) || __builtin_mul_overflow(number, 10, &number) ||
        __builtin_sub_overflow(number, character - '0', &number)) {
      return Value::failure();
    }
  }
  if (number < (negative ? policy.smallest : -policy.largest)) return Value::failure();
  return Value::integer(negative ? number : -number);
}

Value read_real(std::string_view digits, bool negative) {
  if (!is_digit(digits.front()) && digits.front() != '.') return Value::failure();
  double number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || end != digits.data() + digits.size()) return Value::failure();
  return Value::real(negative ? -number : number);
}

Value read_lenient_real(std::string_view digits, bool negative) {
  if (digits.find_first_of(".eEdD") == std::string_view::npos) return Value::failure();
  const std::optional<double> number = scaled_reals::read(digits);
  if (!number) return Value::failure();
  return Value::real(negative && *number != 0 ? -*number : *number);
}

}  // namespace

[[gnu::noinline]] Value read_any_number(std::string_view text, const IntegerPolicy& policy) {
  if (policy.syntax == NumberSyntax::prefix) return read_prefix(text, policy);
  if (policy.syntax == NumberSyntax::padded) text = trim_left(text);
  if (policy.syntax == NumberSyntax::lenient) text = trim(text);
  if (text.empty()) return Value::integer(0);
  const bool negative = text.front() == '-';
  if (negative || text.front() == '+') text.remove_prefix(1);
  if (text.empty() || (!is_digit(text.front()) && text.front() != '.')) return Value::failure();
  const Value number = read_integer(text, negative, policy);
  if (!number.is_failure() || !policy.reals) return number;
  return policy.syntax == NumberSyntax::lenient ? read_lenient_real(text, negative) : read_real(text, negative);
}

std::int64_t wrap(std::uint64_t bits, const IntegerPolicy& policy) {
  const int spare = std::countl_zero(static_cast<std::uint64_t>(policy.largest)) - 1;
  return static_cast<std::int64_t>(bits << spare) >> spare;
}

std::string real_text(double number) {
#ifdef __cpp_lib_to_chars  // fmt is slow here: it needs big numbers for so many digits.
  std::array<char, 32> digits{};
  std::string text(digits.data(),
                   std::to_chars(digits.begin(), digits.end(), number, std::chars_format::general, 15).ptr);
#else
  std::string text = snobol::format("{:.15g}", number);
#endif
  if (text.find_first_not_of("-0123456789") == std::string::npos) text += '.';
  return text;
}

std::string fraction_text(double number) {
  if (number == 0 || !std::isfinite(number)) return real_text(std::abs(number));
  auto [digits, exponent] = scaled_reals::digits_of(std::abs(number));
  const std::string sign = number < 0 ? "-" : "";
  if (exponent < 0 || exponent > scaled_reals::significant)
    return snobol::format("{}0.{}e{:+}", sign, digits, exponent);
  const auto point = static_cast<std::size_t>(exponent);
  digits.resize(std::max(digits.size(), point), '0');
  return sign + digits.insert(point, point == 0 ? "0." : ".");
}

}  // namespace snobol::engine
