#include "dialects/alc/macro/arithmetic.hpp"

#include <algorithm>

namespace snobol::alc::macro {
namespace {

__extension__ using Wide = __int128;
__extension__ using Bits = unsigned __int128;

constexpr int magnitude_bits = word_bits - 1;

constexpr Bits low_bits(int count) { return (Bits{1} << count) - 1; }
constexpr Wide magnitude(Wide number) { return number < 0 ? -number : number; }

Wide number_of(Pair pair) { return Wide{to_signed(pair.first)} * sign_bit + (pair.second & magnitude_mask); }

Pair pair_of(Wide number) {
  const Word first = static_cast<Word>(number >> magnitude_bits) & word_mask;
  return {first, (first & sign_bit) | (static_cast<Word>(number) & magnitude_mask)};
}

Bits joined(Pair pair) { return Bits{pair.first} << word_bits | pair.second; }
Pair split(Bits bits) { return {static_cast<Word>(bits >> word_bits), static_cast<Word>(bits) & word_mask}; }

Word add_with_carry(Word one, Word other, Word carry, Address& flags) {
  const Word sum = one + other + carry;
  const bool out_of_sign = sum > word_mask;
  const bool into_sign = (one & magnitude_mask) + (other & magnitude_mask) + carry > magnitude_mask;
  if (out_of_sign) flags |= flag::carry_0;
  if (into_sign) flags |= flag::carry_1;
  if (out_of_sign != into_sign) flags |= flag::overflow;
  return sum & word_mask;
}

std::optional<Pair> quotient_if(bool fits, Wide dividend, Wide divisor, Address& flags) {
  if (fits)
    return Pair{static_cast<Word>(dividend / divisor) & word_mask, static_cast<Word>(dividend % divisor) & word_mask};
  flags |= flag::overflow | flag::no_divide;
  return std::nullopt;
}

// The sign stays. It is an overflow if a bit that differs from it is lost at the left.
Wide shift_number(Wide number, int bits, int count, Address& flags) {
  if (count <= 0) return number >> std::min(-count, bits);
  const Wide sign = number < 0 ? -1 : 0;
  const bool loses = count > bits ? number != 0 : number >> (bits - count) != sign;
  if (loses) flags |= flag::overflow;
  const Bits kept = static_cast<Bits>(number) << std::min(count, bits) & low_bits(bits);
  return static_cast<Wide>(kept | (static_cast<Bits>(sign) & ~low_bits(bits)));
}

Bits shift_bits(Bits value, int bits, int count) {
  if (count <= -bits || count >= bits) return 0;
  return (count < 0 ? value >> -count : value << count) & low_bits(bits);
}

Bits rotate_bits(Bits value, int bits, int count) {
  const int leftward = (count % bits + bits) % bits;
  return shift_bits(value, bits, leftward) | shift_bits(value, bits, leftward - bits);
}

}  // namespace

Word add(Word one, Word other, Address& flags) { return add_with_carry(one, other, 0, flags); }
Word subtract(Word one, Word other, Address& flags) { return add_with_carry(one, ~other & word_mask, 1, flags); }

// The product's sign and its low 35 bits.
Word multiply_single(Word one, Word other, Address& flags) {
  const Wide product = Wide{to_signed(one)} * to_signed(other);
  const Word result = pair_of(product).second;
  if (to_signed(result) != product) flags |= flag::overflow;
  return result;
}

Pair multiply(Word one, Word other, Address& flags) {
  if (one == sign_bit && other == sign_bit) flags |= flag::overflow;
  return pair_of(Wide{to_signed(one)} * to_signed(other));
}

std::optional<Pair> divide_single(Word dividend, Word divisor, Address& flags) {
  const bool fits = divisor != 0 && (dividend != sign_bit || divisor != word_mask);
  return quotient_if(fits, to_signed(dividend), to_signed(divisor), flags);
}

std::optional<Pair> divide(Pair dividend, Word divisor, Address& flags) {
  const Wide number = number_of(dividend);
  return quotient_if(magnitude(number) >> magnitude_bits < magnitude(to_signed(divisor)), number, to_signed(divisor),
                     flags);
}

Word shift_arithmetic(Word word, int count, Address& flags) {
  return static_cast<Word>(shift_number(to_signed(word), magnitude_bits, count, flags)) & word_mask;
}

Pair shift_arithmetic(Pair pair, int count, Address& flags) {
  return count == 0 ? pair : pair_of(shift_number(number_of(pair), 2 * magnitude_bits, count, flags));
}

Word shift_logical(Word word, int count) { return static_cast<Word>(shift_bits(word, word_bits, count)); }
Pair shift_logical(Pair pair, int count) { return split(shift_bits(joined(pair), 2 * word_bits, count)); }
Word rotate(Word word, int count) { return static_cast<Word>(rotate_bits(word, word_bits, count)); }
Pair rotate(Pair pair, int count) { return split(rotate_bits(joined(pair), 2 * word_bits, count)); }

}  // namespace snobol::alc::macro
