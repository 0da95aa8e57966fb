#include "engine/heap/character_index.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace snobol::engine {

// The blocks that lie so far inside a long string that no character in them can reach past its ends.
class CharacterIndex::Blocks {
 public:
  explicit Blocks(Value text)
      : text_(text.view()),
        address_(static_cast<std::uintptr_t>(text.as_integer())),
        first((address_ + reach + block_size - 1) / block_size),
        last((address_ + text.size() - reach) / block_size) {}

  std::size_t offset_of(std::uintptr_t block) const { return block * block_size - address_; }
  Totals before() const { return count_between(text_, 0, offset_of(first)); }
  Totals inside(std::uintptr_t block) const { return count_between(text_, offset_of(block), offset_of(block + 1)); }
  Totals after() const { return count_between(text_, offset_of(last), text_.size()); }

 private:
  static constexpr std::size_t reach = 3;
  std::string_view text_;
  std::uintptr_t address_;

 public:
  const std::uintptr_t first;
  const std::uintptr_t last;  // It is where they end.
};

CharacterIndex::Totals CharacterIndex::count_between(std::string_view text, std::size_t from, std::size_t to) {
  std::size_t offset = std::min(to, utf8::round_up(text, from));
  Totals totals{0, offset - from};
  while (offset < to) {
    if (!utf8::is_ascii(text[offset])) {
      const std::size_t width = std::min(utf8::width_at(text, offset), to - offset);
      totals = totals + Totals{1, width};
      offset += width;
    } else {
      const std::size_t ahead = std::min(sizeof(std::uint64_t), to - offset);
      const std::size_t plain = (word_at(text.data() + offset) & leading_bytes(ahead) & top_bits) == 0 ? ahead : 1;
      totals.starts += plain;
      offset += plain;
    }
  }
  return totals;
}

// A string that has grown at either end is looked at only where it is new.
bool CharacterIndex::look_for_ascii(Value text) {
  if (visits_[0].text.same_bits(text)) return false;
  const auto begin = static_cast<std::uintptr_t>(text.as_integer());
  const std::uintptr_t end = begin + text.size();
  Stretch found{begin, end};
  auto* known =
      std::find_if(ascii_.begin(), ascii_.end(), [&](Stretch one) { return one.begin < end && begin < one.end; });
  const std::size_t before = known == ascii_.end() ? text.size() : std::max(begin, known->begin) - begin;
  const std::size_t after = known == ascii_.end() ? 0 : end - std::min(end, known->end);
  if (before + after < shortest_indexed) {
    if (!has_only_ascii(text.data(), before) || !has_only_ascii(text.data() + text.size() - after, after)) return false;
  } else if (std::any_of(visits_.begin(), visits_.end(), [&](const Visit& one) { return one.text.same_bits(text); }) ||
             count(text).others != 0) {
    return false;
  }
  if (known == ascii_.end()) {
    --known;
  } else {
    found = {std::min(begin, known->begin), std::max(end, known->end)};
  }
  std::copy_backward(ascii_.begin(), known, known + 1);
  ascii_[0] = found;
  return true;
}

CharacterIndex::Totals CharacterIndex::count(Value text) {
  if (text.size() < shortest_indexed) return count_between(text.view(), 0, text.size());
  const Blocks blocks(text);
  const Row& row = row_for(blocks);
  return blocks.before() + (row.at(blocks.last) - row.at(blocks.first)) + blocks.after();
}

// Removes every row that meets the blocks, so that only the shorter ones need be counted again.
CharacterIndex::Row CharacterIndex::take_longest_row(const Blocks& blocks) {
  Row longest{blocks.first, {Totals{}}};
  auto entry = rows_.lower_bound(blocks.first);
  for (; entry != rows_.end() && entry->second.first <= blocks.last; entry = rows_.erase(entry)) {
    if (entry->second.totals.size() > longest.totals.size()) longest = std::move(entry->second);
  }
  return longest;
}

const CharacterIndex::Row& CharacterIndex::row_for(const Blocks& blocks) {
  const auto known = rows_.lower_bound(blocks.last);
  if (known != rows_.end() && known->second.first <= blocks.first) return known->second;
  Row row = take_longest_row(blocks);
  const std::size_t size_before = row.totals.size();
  while (row.last() < blocks.last) row.totals.push_back(row.totals.back() + blocks.inside(row.last()));
  while (row.first > blocks.first) row.totals.push_front(row.totals.front() - blocks.inside(--row.first));
  budget_.charge((row.totals.size() - size_before) * sizeof(Totals));
  const std::uintptr_t last = row.last();
  return rows_[last] = std::move(row);
}

CharacterIndex::Visit& CharacterIndex::visit_another(Value text) {
  auto* known =
      std::find_if(visits_.begin(), visits_.end() - 1, [&](const Visit& one) { return one.text.same_bits(text); });
  if (!known->text.same_bits(text)) *known = {text, count(text).starts};
  std::rotate(visits_.begin(), known, known + 1);
  return visits_[0];
}

// To the start or the end of the text if the place is near one, and else to the start of the place's block.
void CharacterIndex::jump_near(Visit& visit, std::size_t place) {
  const bool is_near_end = visit.size - place <= block_size;
  visit.place = is_near_end ? visit.size : 0;
  visit.offset = is_near_end ? visit.text.size() : 0;
  if (is_near_end || place <= 2 * block_size || visit.text.size() < shortest_indexed) return;
  const Blocks blocks(visit.text);
  const Row& row = row_for(blocks);
  const std::size_t origin = row.at(blocks.first).starts - blocks.before().starts;
  const auto first = row.totals.begin() + static_cast<std::ptrdiff_t>(blocks.first - row.first);
  const auto beyond = std::partition_point(first, first + static_cast<std::ptrdiff_t>(blocks.last - blocks.first + 1),
                                           [&](Totals totals) { return totals.starts - origin <= place; });
  visit.place = beyond[-1].starts - origin;
  visit.offset = utf8::round_up(visit.text.view(), blocks.offset_of(blocks.first + (beyond - first - 1)));
}

std::size_t CharacterIndex::offset_of(Value text, std::size_t place) {
  if (is_plain(text)) return place;
  Visit& last = visit(text);
  const std::size_t distance = place > last.place ? place - last.place : last.place - place;
  if (distance > std::min({block_size, place, last.size - place})) jump_near(last, place);
  for (; last.place < place; ++last.place) last.offset += utf8::width_at(text.view(), last.offset);
  for (; last.place > place; --last.place) last.offset = utf8::start_of(text.view(), last.offset - 1);
  return last.offset;
}

std::size_t CharacterIndex::place_of(Value text, std::size_t offset) {
  if (is_plain(text)) return offset;
  Visit& last = visit(text);
  offset = utf8::round_up(text.view(), offset);
  const std::size_t from = std::min(offset, last.offset);
  const std::size_t passed = count(text.slice(from, std::max(offset, last.offset) - from)).starts;
  last.place = offset > last.offset ? last.place + passed : last.place - passed;
  last.offset = offset;
  return last.place;
}

Value CharacterIndex::between(Value text, std::size_t from, std::size_t to) {
  const std::size_t start = offset_of(text, from);
  return text.slice(start, offset_of(text, to) - start);
}

void CharacterIndex::clear() {
  ascii_ = {};
  visits_ = {};
  rows_.clear();
}

}  // namespace snobol::engine
