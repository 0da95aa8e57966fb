// Hashing and comparing the heap's strings a word at a time, which their padding allows, and the index that tables
// and the symbol table share.
#pragma once

#include <algorithm>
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

inline bool same_bytes(const char* left, const char* right, std::size_t size) {
  if (size <= 8) [[likely]]
    return ((word_at(left) ^ word_at(right)) & leading_bytes(size)) == 0;
  return word_at(left) == word_at(right) && std::memcmp(left + 8, right + 8, size - 8) == 0;
}

inline bool same_text(Value left, Value right) {
  return left.same_shape(right) && same_bytes(left.data(), right.data(), left.size());
}

// The same type and the same value; for anything but a string or a number, the same object.
inline bool identical(Value left, Value right) {
  return left.is_string() ? same_text(left, right) : left.same_bits(right);
}

inline std::uint64_t scramble(std::uint64_t word) {
  __extension__ using Wide = unsigned __int128;
  const Wide product = Wide{word ^ 0x2D358DCCAA6C78A5U} * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

inline std::uint32_t hash_text(const char* bytes, std::size_t size) {
  std::uint64_t hash = size;
  for (; size > 8; size -= 8, bytes += 8) hash = scramble(hash ^ word_at(bytes));
  return static_cast<std::uint32_t>(scramble(std::rotl(hash, 56) ^ (word_at(bytes) & leading_bytes(size))));
}

inline std::uint32_t hash_of(Value value) {
  if (value.is_string()) return hash_text(value.data(), value.size());
  return static_cast<std::uint32_t>(scramble(static_cast<std::uint64_t>(value.as_integer()) + value.size()));
}

// Finds the numbers of items, which the owner keeps, by their hashes. Open addressing, at most half full.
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
    if (2 * ++count_ > slots_.size()) rebuild(std::max<std::size_t>(16, 2 * slots_.size()), [](auto) { return true; });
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
