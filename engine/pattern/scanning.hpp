// Searching the heap's strings for a text or for any of a set of characters. These read whole blocks, and so rely on
// the padding after every string.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "engine/public/value.hpp"

namespace snobol::engine {

// 256 bits, laid out so that a byte shuffle can test sixteen characters at once: the low half of a character picks a
// byte, and the high half a bit.
class CharacterSet {
 public:
  CharacterSet() = default;
  explicit CharacterSet(std::string_view members) {
    for (const char member : members) rows_[row_of(member)] |= bit_of(member);
  }

  bool contains(char character) const { return (rows_[row_of(character)] & bit_of(character)) != 0; }
  const std::uint8_t* rows() const { return rows_.data(); }

  void add(const CharacterSet& other) {
    for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row] |= other.rows_[row];
  }

  bool meets(const CharacterSet& other) const {
    unsigned shared = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) shared |= rows_[row] & other.rows_[row];
    return shared != 0;
  }

  void add_all_but_ascii() { std::fill(rows_.begin() + rows_.size() / 2, rows_.end(), 0xFF); }

  CharacterSet complement() const {
    CharacterSet others;
    for (std::size_t row = 0; row < rows_.size(); ++row) others.rows_[row] = static_cast<std::uint8_t>(~rows_[row]);
    return others;
  }

 private:
  static std::size_t row_of(char character) {
    const auto code = static_cast<unsigned char>(character);
    return (code & 0x0FU) | ((code >> 3U) & 0x10U);
  }
  static std::uint8_t bit_of(char character) {
    return static_cast<std::uint8_t>(1U << ((static_cast<unsigned char>(character) >> 4U) & 7U));
  }

  std::array<std::uint8_t, 32> rows_{};
};

// Each gives the first such place from `from` on, or `size` if there is none.
std::size_t find_member(const char* text, std::size_t from, std::size_t size, const CharacterSet& set);
std::size_t find_other(const char* text, std::size_t from, std::size_t size, const CharacterSet& set);

constexpr std::size_t not_found = std::string_view::npos;

// The first place from `from` on where the string `wanted` stands, or not_found.
std::size_t find_text(const char* text, std::size_t from, std::size_t size, Value wanted);

// The sets of the strings that were used last. Strings are known by address, so a collection must clear it.
class SetCache {
 public:
  const CharacterSet& set_of(Value members) {
    Entry& entry = entries_[(static_cast<std::uint64_t>(members.as_integer()) * 0x9E3779B97F4A7C15U) >> 60];
    if (!entry.members.same_bits(members)) entry = {members, CharacterSet(members.view())};
    return entry.set;
  }

  void clear() { entries_ = {}; }

 private:
  struct Entry {
    Value members;
    CharacterSet set;
  };

  std::array<Entry, 16> entries_;
};

}  // namespace snobol::engine
