#include "common/tests/catch.hpp"
#include "engine/tests/bare_dialect.hpp"

using namespace snobol;
using core::Operation;
using engine::testing::BareMachine;

namespace {

std::string calculate(const IntegerPolicy& policy, const char* left, Operation operation, const char* right) {
  return BareMachine({.integers = policy}).evaluate(core::apply(operation, {core::string(left), core::string(right)}));
}

}  // namespace

TEST_CASE("overflow fails, is an error or wraps, as the policy says") {
  CHECK(calculate({.smallest = -128, .largest = 127, .overflow = OnFault::fail}, "127", Operation::add, "1") ==
        "failure");
  CHECK(calculate({.smallest = -128, .largest = 127, .overflow = OnFault::error}, "127", Operation::add, "1") ==
        "error");
  CHECK(calculate({.smallest = -128, .largest = 127, .overflow = OnFault::wrap}, "127", Operation::add, "1") == "-128");
  CHECK(calculate({}, "-9223372036854775808", Operation::divide, "-1") == "error");
  CHECK(calculate({}, "-9223372036854775808", Operation::remainder, "-1") == "0");
  CHECK(calculate({}, "3", Operation::power, "39") == "4052555153018976267");
  CHECK(calculate({}, "3", Operation::power, "40") == "error");
}

TEST_CASE("text reads as a number by the policy's syntax") {
  CHECK(calculate({}, "+007", Operation::add, "") == "7");
  CHECK(calculate({}, " 7", Operation::add, "0") == "error");
  CHECK(calculate({.bad_operand = OnFault::fail}, "7C", Operation::add, "0") == "failure");
  CHECK(calculate({.syntax = NumberSyntax::padded}, " 7", Operation::add, "0") == "7");
  CHECK(calculate({.syntax = NumberSyntax::prefix}, "-7C", Operation::add, "+3") == "-7");
  CHECK(calculate({.reals = true}, "1.5", Operation::multiply, "2") == "3.");
}

TEST_CASE("division follows its policies") {
  CHECK(calculate({}, "-7", Operation::divide, "2") == "-3");
  CHECK(calculate({.exact_division = true}, "7", Operation::divide, "2") == "failure");
  CHECK(calculate({.division_by_zero = OnFault::fail}, "7", Operation::divide, "0") == "failure");
  CHECK(calculate({}, "-7", Operation::remainder, "3") == "-1");
  CHECK(calculate({.remainder_follows_divisor = true}, "-7", Operation::remainder, "3") == "1");
}
