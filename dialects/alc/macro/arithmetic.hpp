// Fixed-point arithmetic and shifts, with the flags that they set, as on the KA10.
#pragma once

#include <optional>

#include "dialects/alc/macro/word.hpp"

namespace snobol::alc::macro {

// As they lie in the left half of a saved PC. An instruction sets them, and only JFCL and JRSTF clear them.
namespace flag {
constexpr Address overflow = 0400000;
constexpr Address carry_0 = 0200000;
constexpr Address carry_1 = 0100000;
constexpr Address floating_overflow = 0040000;
constexpr Address user_mode = 0010000;
constexpr Address no_divide = 0000040;
}  // namespace flag

// Two accumulators in a row. As a number, the second's sign only repeats the first's.
struct Pair {
  Word first;
  Word second;
};

Word add(Word one, Word other, Address& flags);
Word subtract(Word one, Word other, Address& flags);
Word multiply_single(Word one, Word other, Address& flags);
Pair multiply(Word one, Word other, Address& flags);

// The quotient and the remainder, or nothing if the quotient doesn't fit.
std::optional<Pair> divide_single(Word dividend, Word divisor, Address& flags);
std::optional<Pair> divide(Pair dividend, Word divisor, Address& flags);

// A negative count goes to the right.
Word shift_arithmetic(Word word, int count, Address& flags);
Pair shift_arithmetic(Pair pair, int count, Address& flags);
Word shift_logical(Word word, int count);
Pair shift_logical(Pair pair, int count);
Word rotate(Word word, int count);
Pair rotate(Pair pair, int count);

}  // namespace snobol::alc::macro
