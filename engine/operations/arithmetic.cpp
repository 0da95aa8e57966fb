#include "engine/operations/arithmetic.hpp"

#include <cmath>

#include "common/text/format.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

[[gnu::cold]] Value bad_operand(const State& state, Value value) {
  if (state.policies.integers.bad_operand == OnFault::fail) return Value::failure();
  if (!value.is_string())
    throw Exception{Fault::illegal_type, snobol::format("a value of type {} is not a number", type_name_of(value))};
  const IntegerPolicy wider{.syntax = state.policies.integers.syntax};
  const bool too_large = read_number(value.view(), wider).is_integer();
  throw Exception{Fault::illegal_type,
                  snobol::format("{} is {}", core::quoted_text(value.view().substr(0, 60)),
                                 too_large ? "out of range; --set integer-bits=64 widens integers" : "not a number")};
}

[[gnu::always_inline]] inline Value numeric_operand(const State& state, Value value) {
  if (value.is_number()) return value;
  const Value number = value.is_string() ? read_number(value.view(), state.policies.integers) : to_number(state, value);
  return number.is_failure() ? bad_operand(state, value) : number;
}

double real_of(Value number) { return number.is_real() ? number.as_real() : static_cast<double>(number.as_integer()); }

// `bits` is the result's low 64 bits.
Value overflow_result(const State& state, std::int64_t bits) {
  const IntegerPolicy& policy = state.policies.integers;
  if (policy.overflow == OnFault::wrap) return Value::integer(wrap(static_cast<std::uint64_t>(bits), policy));
  if (policy.overflow == OnFault::fail) return Value::failure();
  const bool widest = policy.largest == std::numeric_limits<std::int64_t>::max();
  throw Exception{Fault::arithmetic, snobol::format("integers range from {} to {}{}", policy.smallest, policy.largest,
                                                    widest ? "" : "; --set integer-bits=64 widens them")};
}

Value integer_result(const State& state, std::int64_t bits, bool overflowed) {
  return !overflowed && state.in_range(bits) ? Value::integer(bits) : overflow_result(state, bits);
}

Value divided_by_zero(const State& state) {
  if (state.policies.integers.division_by_zero == OnFault::fail) return Value::failure();
  throw Exception{Fault::arithmetic, "division by zero"};
}

Value integer_quotient(const State& state, std::int64_t dividend, std::int64_t divisor) {
  if (divisor == 0) return divided_by_zero(state);
  if (std::int64_t negated = 0; divisor == -1) {
    const bool overflowed = __builtin_sub_overflow(0, dividend, &negated);
    return integer_result(state, negated, overflowed);
  }
  if (state.policies.integers.exact_division && dividend % divisor != 0) return Value::failure();
  return Value::integer(dividend / divisor);
}

Value integer_remainder(const State& state, std::int64_t dividend, std::int64_t divisor) {
  if (divisor == 0) return divided_by_zero(state);
  const std::int64_t remainder = divisor == -1 ? 0 : dividend % divisor;
  const bool flips = state.policies.integers.remainder_follows_divisor && (remainder < 0) != (divisor < 0);
  return Value::integer(flips ? -remainder : remainder);
}

Value real_result(const State& state, double result) {
  if (std::isnormal(result)) return Value::real(result);
  if (!std::isfinite(result)) throw Exception{Fault::arithmetic, "the result is not a finite number"};
  return Value::real(state.policies.reals.has_subnormals ? result : 0);
}

double power_by_logarithm(double base, double exponent) {
  if (base == 0) return 0;
  if (base < 0 && exponent != std::trunc(exponent)) return std::nan("");
  const double size = std::exp(exponent * std::log(std::abs(base)));
  return base < 0 && std::fmod(exponent, 2) != 0 ? -size : size;
}

// Beyond a few million factors, the rounding of each isn't worth the wait.
double power_by_multiplying(double base, std::int64_t exponent) {
  constexpr std::int64_t most_factors = 1 << 24;
  if (exponent < 0 || exponent > most_factors) return power_by_logarithm(base, static_cast<double>(exponent));
  double product = 1;
  for (; exponent != 0 && std::isnormal(product); --exponent) product *= base;
  return product;
}

double real_power(const State& state, Value base, Value exponent) {
  if (!state.policies.reals.powers_by_logarithm) return std::pow(real_of(base), real_of(exponent));
  return exponent.is_integer() ? power_by_multiplying(real_of(base), exponent.as_integer())
                               : power_by_logarithm(real_of(base), exponent.as_real());
}

Value negative_power(const State& state, std::int64_t base, std::int64_t exponent) {
  if (state.policies.reals.from_negative_powers)
    return real_result(state, base == 0 ? 0 : real_power(state, Value::integer(base), Value::integer(exponent)));
  if (base == 0) return divided_by_zero(state);
  const IntegerPolicy& policy = state.policies.integers;
  if (policy.negative_power_is_zero) return Value::integer(0);
  if (base == 1 || base == -1) return Value::integer(exponent % 2 == 0 ? 1 : base);
  return policy.exact_division ? Value::failure() : Value::integer(0);
}

Value integer_power(const State& state, std::int64_t base, std::int64_t exponent) {
  if (exponent < 0) return negative_power(state, base, exponent);
  std::int64_t result = 1;
  bool overflowed = false;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) overflowed |= __builtin_mul_overflow(result, base, &result);
    if (exponent > 1) overflowed |= __builtin_mul_overflow(base, base, &base);
  }
  if (overflowed && state.policies.integers.overflow == OnFault::wrap)
    throw Exception{Fault::arithmetic, "the power is too large"};
  return integer_result(state, result, overflowed);
}

Value compute_integers(const State& state, Operation operation, std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  bool overflowed = false;
  switch (operation) {
    case Operation::add: overflowed = __builtin_add_overflow(left, right, &result); break;
    case Operation::subtract: overflowed = __builtin_sub_overflow(left, right, &result); break;
    case Operation::multiply: overflowed = __builtin_mul_overflow(left, right, &result); break;
    case Operation::divide: return integer_quotient(state, left, right);
    case Operation::remainder: return integer_remainder(state, left, right);
    default: return integer_power(state, left, right);
  }
  return integer_result(state, result, overflowed);
}

double compute_reals(const State& state, Operation operation, double left, double right) {
  if (operation == Operation::remainder && state.policies.reals.in_remainders)
    return left - std::trunc(left / right) * right;
  switch (operation) {
    case Operation::add: return left + right;
    case Operation::subtract: return left - right;
    case Operation::multiply: return left * right;
    case Operation::divide: return left / right;
    default: throw Exception{Fault::illegal_type, "a remainder needs integers"};
  }
}

template <typename Number>
bool holds(Operation relation, Number left, Number right) {
  switch (relation) {
    case Operation::equal: return left == right;
    case Operation::not_equal: return left != right;
    case Operation::less: return left < right;
    case Operation::less_or_equal: return left <= right;
    case Operation::greater: return left > right;
    default: return left >= right;
  }
}

template <Operation operation>
Value binary_native(Machine& machine, Arguments arguments) {
  ++state_of(machine).counters.arithmetic;
  if (is_comparison(operation))
    return Value::null_if(compare(state_of(machine), operation, arguments[0], arguments[1]));
  return compute(state_of(machine), operation, arguments[0], arguments[1]);
}

Value negate_number(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  ++state.counters.arithmetic;
  const Value number = numeric_operand(state, arguments[0]);
  if (number.is_real())
    return number.as_real() == 0 ? real_result(state, -number.as_real()) : Value::real(-number.as_real());
  return number.is_failure() ? number : compute_integers(state, Operation::subtract, 0, number.as_integer());
}

Value affirm_number(Machine& machine, Arguments arguments) {
  ++state_of(machine).counters.arithmetic;
  return numeric_operand(state_of(machine), arguments[0]);
}

// A mathematical function fails where it has no finite value.
template <double (*function)(double)>
Value mathematical(Machine& machine, Arguments arguments) {
  const Value number = numeric_operand(state_of(machine), arguments[0]);
  if (number.is_failure()) return number;
  const double result = function(real_of(number));
  const bool fails = !std::isfinite(result) && !state_of(machine).policies.reals.undefined_is_error;
  return fails ? Value::failure() : real_result(state_of(machine), result);
}

}  // namespace

Value compute(State& state, Operation operation, Value left, Value right) {
  left = numeric_operand(state, left);
  right = numeric_operand(state, right);
  if (operation == Operation::power && state.policies.reals.undefined_is_error && left.is_number() &&
      right.is_number() && real_of(left) == 0 && real_of(right) == 0)
    throw Exception{Fault::arithmetic, "zero has no power of zero"};
  if (left.is_integer() && right.is_integer())
    return compute_integers(state, operation, left.as_integer(), right.as_integer());
  if (left.is_failure() || right.is_failure()) return Value::failure();
  if (operation == Operation::power) return real_result(state, real_power(state, left, right));
  return real_result(state, compute_reals(state, operation, real_of(left), real_of(right)));
}

bool compare(State& state, Operation operation, Value left, Value right) {
  left = numeric_operand(state, left);
  right = numeric_operand(state, right);
  if (left.is_integer() && right.is_integer()) return holds(operation, left.as_integer(), right.as_integer());
  return !left.is_failure() && !right.is_failure() && holds(operation, real_of(left), real_of(right));
}

std::span<const OperationEntry> arithmetic_operations() {
  using enum Operation;
  static constexpr auto entries = std::to_array<OperationEntry>({
      {add, binary_native<add>},
      {subtract, binary_native<subtract>},
      {multiply, binary_native<multiply>},
      {divide, binary_native<divide>},
      {power, binary_native<power>},
      {remainder, binary_native<remainder>},
      {equal, binary_native<equal>},
      {not_equal, binary_native<not_equal>},
      {less, binary_native<less>},
      {less_or_equal, binary_native<less_or_equal>},
      {greater, binary_native<greater>},
      {greater_or_equal, binary_native<greater_or_equal>},
      {negate, negate_number},
      {plus, affirm_number},
      {square_root, mathematical<::sqrt>},
      {exponential, mathematical<::exp>},
      {logarithm, mathematical<::log>},
      {sine, mathematical<::sin>},
      {cosine, mathematical<::cos>},
      {tangent, mathematical<::tan>},
      {arc_tangent, mathematical<::atan>},
      {chop, mathematical<::trunc>},
      {is_integer, [](Machine& machine,
                      Arguments given) { return Value::null_if(to_number(state_of(machine), given[0]).is_integer()); }},
  });
  return entries;
}

}  // namespace snobol::engine
