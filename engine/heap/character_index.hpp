// Finds characters in the heap's strings when they are UTF-8.
//
// Strings have no headers in which to keep a count. But their bytes never change until a collection, so what is learnt
// about a stretch of memory is true of every string that covers it. Three things are remembered, and a collection
// forgets them all:
//
// - the last few stretches that are plain ASCII, where a character is a byte;
// - for long strings, running totals at every 64th address, so that counting any part takes constant time;
// - the last place visited in each of a few strings, so that the next character is one step away.
//
// A "place" counts characters, and an "offset" bytes.
#pragma once

#include <array>
#include <deque>
#include <map>

#include "engine/heap/budget.hpp"
#include "engine/values/hashing.hpp"

namespace snobol::engine {

class CharacterIndex {
 public:
  // Looking at ASCII this short is cheaper than remembering it.
  static constexpr std::size_t longest_unremembered = 96;

  CharacterIndex(Budget& budget, bool utf8) : utf8_(utf8), budget_(budget) {}

  // If not, every byte is a character, whatever the text.
  bool is_utf8() const { return utf8_; }

  // Whether working on the text's bytes gives the same as working on its characters.
  [[gnu::always_inline]] bool is_plain(Value text) { return !utf8_ || is_ascii(text); }

  [[gnu::always_inline]] bool is_ascii(Value text) {
    if (text.size() <= longest_unremembered) return has_only_ascii(text.data(), text.size());
    return ascii_[0].covers(text) || ascii_[1].covers(text) || look_for_ascii(text);
  }

  [[gnu::always_inline]] std::size_t size(Value text) { return is_plain(text) ? text.size() : visit(text).size; }

  // The place is at most the size, and the offset at most the length. An offset inside a character gives the next.
  std::size_t offset_of(Value text, std::size_t place);
  std::size_t place_of(Value text, std::size_t offset);
  Value between(Value text, std::size_t from, std::size_t to);

  void clear();

  // For native code: where the latest stretch of ASCII begins, and in the next word where it ends. It may extend it.
  const std::uintptr_t* latest_ascii() const { return &ascii_[0].begin; }

 private:
  static constexpr std::uint64_t top_bits = 0x8080808080808080;
  static constexpr std::size_t block_size = 64;
  static constexpr std::size_t shortest_indexed = 4 * block_size;

  struct Stretch {
    std::uintptr_t begin = 0;
    std::uintptr_t end = 0;

    bool covers(Value text) const {
      const auto start = static_cast<std::uintptr_t>(text.as_integer());
      return start >= begin && start + text.size() <= end;
    }
  };

  // Only differences of these have a meaning, and they may wrap.
  struct Totals {
    std::size_t starts = 0;  // Bytes that start a character.
    std::size_t others = 0;  // Bytes that aren't ASCII.

    Totals operator+(Totals more) const { return {starts + more.starts, others + more.others}; }
    Totals operator-(Totals less) const { return {starts - less.starts, others - less.others}; }
  };

  // The totals before each of a row of blocks, and after the last.
  struct Row {
    std::uintptr_t first = 0;
    std::deque<Totals> totals;

    std::uintptr_t last() const { return first + totals.size() - 1; }
    Totals at(std::uintptr_t block) const { return totals[block - first]; }
  };

  struct Visit {
    Value text = Value::failure();
    std::size_t size = 0;
    std::size_t place = 0;
    std::size_t offset = 0;
  };

  class Blocks;

  static bool has_only_ascii(const char* bytes, std::size_t size) {
    std::uint64_t bits = 0;
    for (; size > ShortText::longest; size -= ShortText::longest, bytes += ShortText::longest)
      bits |= word_at(bytes) | word_at(bytes + 8);
    const ShortText rest(bytes, size);
    return ((bits | rest.front | rest.back) & top_bits) == 0;
  }

  static Totals count_between(std::string_view text, std::size_t from, std::size_t to);
  bool look_for_ascii(Value text);
  Totals count(Value text);
  const Row& row_for(const Blocks& blocks);
  Row take_longest_row(const Blocks& blocks);
  Visit& visit(Value text) { return visits_[0].text.same_bits(text) ? visits_[0] : visit_another(text); }
  Visit& visit_another(Value text);
  void jump_near(Visit& visit, std::size_t place);

  bool utf8_;
  std::array<Stretch, 4> ascii_;  // The latest first, as are the visits.
  std::array<Visit, 4> visits_;
  std::map<std::uintptr_t, Row> rows_;  // By their last blocks. No two overlap.
  Budget& budget_;
};

}  // namespace snobol::engine
