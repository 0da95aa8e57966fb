// Hashing and comparing the heap's strings a word at a time, which their padding allows, and the index that tables
// and the symbol table share.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "engine/public/value.hpp"

namespace snobol::engine {

inline std::uint64_t word_at(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// Selects the first `count` bytes of a word, from 0 to 8.
inline std::uint64_t leading_bytes(std::size_t count) {
  static constexpr std::string_view ones_then_zeros("\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0", 16);
  return word_at(ones_then_zeros.data() + 8 - count);
}

// The two halves of a product, folded together.
inline std::uint64_t mix(std::uint64_t one, std::uint64_t other) {
  __extension__ using Wide = unsigned __int128;
  const Wide product = Wide{one ^ 0x2D358DCCAA6C78A5U} * (other ^ 0x9E3779B97F4A7C15U);
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

inline std::uint64_t scramble(std::uint64_t word) { return mix(word, 0); }

// A few bytes as two words, filled out with zeros. Nearly every word or name is this short, and its length can't be
// predicted, so nothing here branches on that.
struct ShortText {
  static constexpr std::size_t longest = 16;

  ShortText() = default;
  ShortText(const char* bytes, std::size_t size) {
    static constexpr std::array<std::uint64_t, 4> ones_then_zeros = {~0ULL, ~0ULL, 0, 0};
    const char* mask = reinterpret_cast<const char*>(ones_then_zeros.data()) + longest - size;
    front = word_at(bytes) & word_at(mask);
    back = word_at(bytes + 8) & word_at(mask + 8);
  }

  bool operator==(const ShortText& other) const { return ((front ^ other.front) | (back ^ other.back)) == 0; }
  std::uint32_t hash(std::uint64_t seed = 0) const { return static_cast<std::uint32_t>(mix(front, back + seed)); }

  std::uint64_t front = 0;
  std::uint64_t back = 0;
};

inline bool same_bytes(const char* left, const char* right, std::size_t size) {
  if (size <= ShortText::longest) [[likely]]
    return ShortText(left, size) == ShortText(right, size);
  return word_at(left) == word_at(right) && std::memcmp(left + 8, right + 8, size - 8) == 0;
}

inline bool same_text(Value left, Value right) {
  return left.same_shape(right) && same_bytes(left.data(), right.data(), left.size());
}

// The same type and the same value; for anything but a string or a number, the same object.
inline bool identical(Value left, Value right) {
  return left.is_string() ? same_text(left, right) : left.same_bits(right);
}

inline std::uint32_t hash_text(const char* bytes, std::size_t size) {
  std::uint64_t seed = std::uint64_t{size} << 56;
  for (; size > ShortText::longest; size -= ShortText::longest, bytes += ShortText::longest)
    seed = mix(word_at(bytes), word_at(bytes + 8) + seed);
  return ShortText(bytes, size).hash(seed);
}

inline std::uint32_t hash_of(Value value) {
  if (value.is_string()) return hash_text(value.data(), value.size());
  return static_cast<std::uint32_t>(scramble(static_cast<std::uint64_t>(value.as_integer()) + value.size()));
}

// Finds the numbers of items, which the owner keeps, by their hashes. Open addressing, at most half full; and at
// most a quarter in the middle sizes, where room costs little and each collision is a mispredicted branch.
class HashIndex {
 public:
  static constexpr std::uint32_t none = 0xFFFFFFFF;

  template <typename Matches>
  std::uint32_t find(std::uint32_t hash, const Matches& matches) const {
    if (slots_.empty()) return none;
    for (std::size_t place = hash & mask_;; place = (place + 1) & mask_) {
      const Slot slot = slots_[place];
      if (slot.item == none || (slot.hash == hash && matches(slot.item))) return slot.item;
    }
  }

  void add(std::uint32_t hash, std::uint32_t item) {
    const bool is_roomy = slots_.size() >= 256 && slots_.size() <= 16384;
    if ((is_roomy ? 4 : 2) * ++count_ > slots_.size())
      rebuild(std::max<std::size_t>(16, 2 * slots_.size()), [](auto) { return true; });
    place({hash, item});
  }

  template <typename Keeps>
  void keep_only(const Keeps& keeps) {
    count_ = rebuild(slots_.size(), keeps);
  }

  std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t item = none;
  };

  void place(Slot slot) {
    std::size_t place = slot.hash & mask_;
    while (slots_[place].item != none) place = (place + 1) & mask_;
    slots_[place] = slot;
  }

  template <typename Keeps>
  std::size_t rebuild(std::size_t size, const Keeps& keeps) {
    std::vector<Slot> old(size);
    old.swap(slots_);
    mask_ = size - 1;
    std::size_t kept = 0;
    for (const Slot slot : old) {
      if (slot.item == none || !keeps(slot.item)) continue;
      place(slot);
      ++kept;
    }
    return kept;
  }

  std::vector<Slot> slots_;
  std::size_t mask_ = 0;
  std::size_t count_ = 0;
};

}  // namespace snobol::engine
