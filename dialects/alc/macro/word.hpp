// The 36-bit word of the PDP-6 and PDP-10, kept in the low bits of 64. Numbers about the machine are in octal, and its
// bits are numbered from 0 at the left, as in DEC's manuals.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace snobol::alc::macro {

using Word = std::uint64_t;
using Address = std::uint32_t;  // Or any half word.

constexpr int word_bits = 36;
constexpr int half_bits = 18;
constexpr Word word_mask = 0777777'777777;
constexpr Word sign_bit = 0400000'000000;
constexpr Word magnitude_mask = sign_bit - 1;
constexpr Address half_mask = 0777777;
constexpr Address half_sign = 0400000;
constexpr Address address_space = half_mask + 1;
constexpr Address accumulator_count = 020;
constexpr Address test_accumulator = 017;

constexpr Address right(Word word) { return static_cast<Address>(word) & half_mask; }
constexpr Address left(Word word) { return right(word >> half_bits); }
constexpr Word halves(Word high, Word low) { return Word{right(high)} << half_bits | right(low); }
constexpr Word swapped(Word word) { return halves(right(word), left(word)); }
constexpr bool is_negative(Word word) { return (word & sign_bit) != 0; }
constexpr Word to_word(std::int64_t number) { return static_cast<Word>(number) & word_mask; }
constexpr std::int64_t to_signed(Word word) {
  return static_cast<std::int64_t>(is_negative(word) ? word | ~word_mask : word);
}

// An instruction is an opcode, an accumulator, and then the three fields that every address word has.
constexpr Word indirect_bit = 020'000000;
constexpr unsigned opcode_of(Word word) { return static_cast<unsigned>(word >> 27); }
constexpr Address accumulator_of(Word word) { return left(word) >> 5 & 017; }
constexpr Address index_of(Word word) { return left(word) & 017; }
constexpr Word instruction(Word opcode, Word accumulator = 0, Word address = 0) {
  return opcode << 27 | accumulator << 23 | address;
}

// A byte pointer has, in place of the first two, the number of bits to the right of its byte and the byte's size.
constexpr int position_of(Word pointer) { return static_cast<int>(pointer >> 30); }
constexpr int size_of(Word pointer) { return static_cast<int>(pointer >> 24 & 077); }
constexpr Word byte_pointer(int position, int size, Word address) {
  return static_cast<Word>(position & 077) << 30 | static_cast<Word>(size) << 24 | address;
}

constexpr Word next_byte(Word pointer) {
  const int size = size_of(pointer);
  const bool fits = position_of(pointer) >= size;
  const Word address = halves(left(pointer) & 077, fits ? pointer : pointer + 1);
  return byte_pointer((fits ? position_of(pointer) : word_bits) - size, size, address);
}

// Text is five characters to a word, from the left.
constexpr int character_bits = 7;
constexpr Word character_mask = 0177;
constexpr Word text_pointer(Address address) { return byte_pointer(word_bits, character_bits, address); }

inline std::vector<Word> pack(std::string_view codes, int bits = character_bits) {
  std::vector<Word> words;
  int room = 0;
  for (const char code : codes) {
    if (room < bits) {
      words.push_back(0);
      room = word_bits;
    }
    room -= bits;
    words.back() |= (static_cast<Word>(code) & ((Word{1} << bits) - 1)) << room;
  }
  return words;
}

}  // namespace snobol::alc::macro
