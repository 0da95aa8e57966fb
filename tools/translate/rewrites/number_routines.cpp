#include "tools/translate/rewrites/number_routines.hpp"

#include <algorithm>
#include <bit>

#include "common/text/format.hpp"

namespace snobol::translation {
namespace {

class NumberRoutines {
 public:
  NumberRoutines(const Draft& draft, bool checks_range)
      : draft_(draft), from_(draft.source.integers), to_(draft.target.integers), checks_(checks_range) {}

  std::string text() const {
    return integer() + number() + fit() + multiply() + divide() + remainder() + power() + length();
  }

 private:
  // The statement labelled BAD. Where the target has the same error, it is provoked, so that a handler sees it.
  std::string fault(OnFault kind, std::string_view complaint, std::string_view provocation) const {
    if (kind == OnFault::fail) return "BAD :(FRETURN)\n";
    if (draft_.traps_errors) return snobol::format("BAD {} :(FRETURN)\n", provocation);
    return snobol::format("BAD :($'?{}')\n", complaint);
  }
  std::string overflow() const { return fault(from_.overflow, "INTEGER OVERFLOW", "divide(1, ZERO)"); }
  std::string zero_divisor() const { return fault(from_.division_by_zero, "DIVISION BY ZERO", "divide(1, ZERO)"); }
  std::string in_range() const {
    return snobol::format("greater_or_equal(A, {}) less_or_equal(A, {})", from_.smallest, from_.largest);
  }
  std::string fitted(std::string_view value) const { return snobol::format("{}({})", checks_ ? "FIT" : "", value); }
  std::string product(std::string_view left, std::string_view right) const {
    return checks_ ? snobol::format("MUL({}, {})", left, right) : snobol::format("({} * {})", left, right);
  }

  std::string without_blanks() const {
    if (from_.syntax != NumberSyntax::padded) return {};
    return "BLANK A ? position(0) ' ' = :S(BLANK)\n A ? position(0) '\\t' = :S(BLANK)\n";
  }

  std::string integer() const {
    std::string body = "* Succeeds if a string is an integer.\nfunction INTEGER(A)";
    body += (draft_.can_print(Operation::is_integer) ? "\n" : " B C\n") + without_blanks();
    if (!draft_.can_print(Operation::is_integer)) {
      return body + snobol::format(R"(
        A ? position(0) length(1) :F(RETURN)
        A ? position(0) '+' = :S(DIGIT)
        A ? position(0) '-' =
DIGIT   A ? position(0) (length(1) . C) = :F(FRETURN)
        '0123456789' ? position(0) shortest C :F(FRETURN)
        B = less_or_equal(B, ({} - C) / 10) ((B * 10) + C) :F(FRETURN)
        A ? position(0) length(1) :S(DIGIT)F(RETURN)
)",
                                   checks_ ? from_.largest : to_.largest);
    }
    if (to_.syntax == NumberSyntax::padded && from_.syntax != NumberSyntax::padded) {
      body += " A ? position(0) shortest any(' \\t') :S(FRETURN)\n";
    }
    return body + snobol::format(" is_integer(A) {} :S(RETURN)F(FRETURN)\n", checks_ ? in_range() : "");
  }

  std::string number() const {
    if (from_.syntax == NumberSyntax::prefix) {
      return snobol::format(R"(
* The integer that a string starts with, or 0.
function NUM(A) B C
        NUM = 0
        B = 1
        A ? position(0) '-' = :F(DIGIT)
        B = -1
DIGIT   A ? position(0) (length(1) . C) = :F(RETURN)
        '0123456789' ? position(0) shortest C :F(RETURN)
        NUM = {} :S(DIGIT)F(FRETURN)
)",
                            fitted("(NUM * 10) + (B * C)"));
    }
    return snobol::format(
        "* A string that must be an integer.\nfunction NUM(A)\n{} INTEGER(A) :F(BAD)\n{} NUM = A :(RETURN)\n{}",
        without_blanks(), to_.syntax == NumberSyntax::prefix ? " A ? position(0) '+' =\n" : "",
        fault(from_.bad_operand, "NOT A NUMBER", "add('?' ZERO, 0)"));
  }

  std::string fit() const {
    if (!checks_) return {};
    if (from_.overflow != OnFault::wrap) {
      return snobol::format("* An integer that must lie from {} to {}.\nfunction FIT(A)\n FIT = {} A :S(RETURN)\n{}",
                            from_.smallest, from_.largest, in_range(), overflow());
    }
    return snobol::format(R"(
* An integer, wrapped round to lie from {0} to {1}.
function FIT(A)
        FIT = remainder(A, {2})
        FIT = greater(FIT, {1}) (FIT - {2}) :S(RETURN)
        FIT = less(FIT, {0}) (FIT + {2}) :(RETURN)
)",
                          from_.smallest, from_.largest, (from_.largest + 1) * 2);
  }

  // The whole product may be too large for the target too.
  std::string multiply() const {
    if (!checks_) return {};
    if (from_.overflow == OnFault::wrap) {
      const std::int64_t half = std::int64_t{1} << (std::bit_width(static_cast<std::uint64_t>(from_.largest)) + 1) / 2;
      return snobol::format(R"(
* A product, wrapped round. It is made in two halves, which can't overflow.
function MUL(A,B)
        MUL = FIT((FIT((A / {0}) * B) * {0}) + (remainder(A, {0}) * B)) :(RETURN)
)",
                            half);
    }
    return snobol::format(R"(
* A product that must be in range.
function MUL(A,B) C
        MUL = equal(A, 0) 0 :S(RETURN)
        C = B / ({} / A)
        greater_or_equal(C, -1) less_or_equal(C, 1) :F(BAD)
        MUL = FIT(A * B) :S(RETURN)F(FRETURN)
{})",
                          from_.largest + 1, overflow());
  }

  std::string exactness(std::string_view test) const {
    if (!from_.exact_division && !draft_.exact_division_varies) return {};
    return snobol::format("{} {} :S(FRETURN)\n", draft_.exact_division_varies ? " text_not_equal(EXACT, '')" : "",
                          test);
  }

  std::string divide() const {
    return snobol::format(
        "* A quotient.\nfunction DIV(A,B)\n equal(B, 0) :S(BAD)\n{} DIV = A / B :S(RETURN)F(FRETURN)\n{}",
        exactness("not_equal((A / B) * B, A)"), zero_divisor());
  }

  std::string remainder() const {
    const std::string_view giver = from_.remainder_follows_divisor ? "B" : "A";
    return snobol::format(R"(
* A remainder, with the sign of {0}.
function MOD(A,B)
        equal(B, 0) :S(BAD)
        MOD = remainder(A, B)
        MOD = less(MOD, 0) (0 - MOD)
        MOD = less({0}, 0) (0 - MOD) :(RETURN)
{1})",
                          giver, zero_divisor());
  }

  std::string power() const {
    const std::string_view unit_base = from_.negative_power_is_zero ? "" : " B = equal(A / 2, 0) (0 - B) :S(NEXT)\n";
    return snobol::format(R"(
* A to the power B.
function POWER(A,B)
        POWER = 1
        less(B, 0) :F(NEXT)
        equal(A, 0) :S(BAD)
{}{}
        POWER = 0 :(RETURN)
NEXT    equal((B / 2) * 2, B) :S(HALVE)
        POWER = {} :F(FRETURN)
HALVE   B = greater(B, 1) (B / 2) :F(RETURN)
        A = {} :S(NEXT)F(FRETURN)
{})",
                          unit_base, exactness(""), product("POWER", "A"), product("A", "A"), zero_divisor());
  }

  std::string length() const {
    return snobol::format(
               "* A length; one that is no integer is too great to match.\nfunction COUNT(A)\n COUNT = NUM(A) "
               ":S(RETURN)\n COUNT = {} :(RETURN)\n",
               std::min<std::int64_t>(to_.largest, std::int64_t{1} << 24) - 1) +
           "* A length, which must not be negative.\nfunction LENGTH(A)\n LENGTH = greater_or_equal(A, 0) A "
           ":S(RETURN)\n" +
           fault(draft_.source.matching.negative_length_is_error ? OnFault::error : OnFault::fail, "NEGATIVE LENGTH",
                 "length(A)");
  }

  const Draft& draft_;
  const IntegerPolicy& from_;
  const IntegerPolicy& to_;
  bool checks_;
};

}  // namespace

bool can_check_range(const Draft& draft) {
  const IntegerPolicy& from = draft.source.integers;
  // Wrapping works on halves of a product, each half as long again as an integer.
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(from.largest))) + 1;
  const int room = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(draft.target.integers.largest)));
  return from.overflow == OnFault::wrap ? bits * 3 / 2 + 2 < room : from.largest < draft.target.integers.largest / 3;
}

void write_number_routines(Draft& draft, bool checks_range) {
  draft.add_routines(NumberRoutines(draft, checks_range).text());
}

}  // namespace snobol::translation
