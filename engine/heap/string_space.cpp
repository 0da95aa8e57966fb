#include "engine/heap/string_space.hpp"

#include <algorithm>
#include <functional>
#include <range/v3/algorithm/move.hpp>
#include <range/v3/algorithm/sort.hpp>
#include <range/v3/algorithm/upper_bound.hpp>
#include <span>
#include <utility>

#include "common/internal/assert.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t most_spare_chunks = 48;
constexpr std::size_t token_reserve = 32;
constexpr std::less<> before;

}  // namespace

bool StringSpace::Block::holds(const char* place) const {
  return !before(place, start()) && before(place, start() + size);
}

StringSpace::Block StringSpace::make_block(std::size_t size) {
  Block block;
  block.bytes.reset(
      new char[Reserves::number_size + size + string_padding]);  // NOLINT(modernize-make-unique): not zeroed.
  block.size = size;
  return block;
}

void StringSpace::charge(std::size_t bytes) {
  if (!collecting_) budget_.charge(bytes);
}

char* StringSpace::allocate_slowly(std::size_t size) {
  if (size >= smallest_large) {
    charge(size);
    return large_.emplace_back(make_block(size)).start();
  }
  start_chunk(size);
  next_ += size;
  return next_ - size;
}

// Under stress a chunk holds one string, so that each allocation asks for a collection.
void StringSpace::start_chunk(std::size_t size) {
  const std::size_t wanted = budget_.stressed() ? size + 1 : chunk_size;
  charge(wanted);
  if (spare_chunks_.empty()) spare_chunks_.push_back(make_block(wanted));
  next_ = chunks_.emplace_back(std::move(spare_chunks_.back())).start();
  end_ = next_ + wanted;
  spare_chunks_.pop_back();
}

// The reserve on the other side is carried over, so that a string that grows at both ends isn't copied for each.
StringSpace::Margins StringSpace::margins_for_growth(Value text, Side side, std::size_t more) {
  const Reserve* front = reserves_.find(text.data(), Side::front);
  const Reserve* back = reserves_.find(text.data() + text.size(), Side::back);
  const bool growing = (side == Side::front ? front : back) != nullptr && more <= text.size() / 2;
  const Reserve* other = side == Side::front ? back : front;
  const std::size_t here = token_reserve + (growing ? std::min(text.size() / 2, budget_.limit() / 16) : 0);
  const std::size_t there = other == nullptr ? 0 : std::max(token_reserve, growing ? other->free : 0);
  return side == Side::front ? Margins{here, there} : Margins{there, here};
}

// Gives where the string goes. A reserve after it is followed by the padding that `copy_text` may overwrite.
char* StringSpace::allocate_with(Margins margins, std::size_t size) {
  const std::size_t lead = margins.front == 0 ? 0 : Reserves::number_size + margins.front;
  char* start = allocate(lead + size + (margins.back == 0 ? 0 : margins.back + string_padding)) + lead;
  if (margins.front != 0) reserves_.add({start, margins.front, Side::front, !collecting_});
  if (margins.back != 0) reserves_.add({start + size, margins.back, Side::back, !collecting_});
  return start;
}

char* StringSpace::extend_slowly(Value head, std::size_t more) {
  SNOBOL_ASSERT(filling_ == nullptr);
  if (head.size() < shortest_reserved && head.size() + more < smallest_large) {
    start_chunk(head.size() + more);
    copy_text(next_, head);
    return next_;
  }
  Reserve* reserve = reserves_.find(head.data() + head.size(), Side::back);
  if (reserve == nullptr || reserve->free < more) {
    Margins margins = head.is_null() ? Margins() : margins_for_growth(head, Side::back, more);
    margins.back += more;
    char* start = allocate_with(margins, head.size());
    std::memcpy(start, head.data(), head.size());
    reserve = reserves_.find(start + head.size(), Side::back);
  }
  filling_ = reserve;
  return reserve->edge - head.size();
}

void StringSpace::finish_reserved(char* end) {
  Reserve& reserve = *std::exchange(filling_, nullptr);
  SNOBOL_ASSERT(end >= reserve.edge && end <= reserve.edge + reserve.free);
  reserves_.take(reserve, static_cast<std::size_t>(end - reserve.edge));
}

Value StringSpace::prepend(Value front, Value rest, std::size_t more) {
  const std::size_t size = front.size() + rest.size();
  char* start = nullptr;
  if (Reserve* reserve = reserves_.find(rest.data(), Side::front);
      reserve != nullptr && reserve->free >= front.size()) {
    reserves_.take(*reserve, front.size());
    start = reserve->edge;
  } else {
    Margins margins = margins_for_growth(rest, Side::front, front.size());
    margins.back = std::max(margins.back, more);
    start = allocate_with(margins, size);
    std::memcpy(start + front.size(), rest.data(), rest.size());
  }
  std::memcpy(start, front.data(), front.size());
  return string_at(start, size);
}

bool StringSpace::is_being_collected(Value text) const {
  const auto holds = [&](const Block& block) {
    return block.holds(text.data()) && block.holds(text.data() + text.size() - 1);
  };
  const auto holder_in = [&](const std::vector<Block>& blocks) {
    const auto after = std::partition_point(blocks.begin(), blocks.end(),
                                            [&](const Block& block) { return !before(text.data(), block.start()); });
    return after != blocks.begin() && holds(*std::prev(after));
  };
  return holder_in(old_chunks_) || holder_in(old_large_);
}

void StringSpace::begin_collection() {
  SNOBOL_ASSERT(filling_ == nullptr && !collecting_);
  collecting_ = true;
  next_ = end_ = nullptr;
  ranges::move(chunks_, std::back_inserter(old_chunks_));
  ranges::move(large_, std::back_inserter(old_large_));
  chunks_.clear();
  large_.clear();
  long_slices_.clear();
  const auto by_address = [](const Block& one, const Block& other) { return before(one.start(), other.start()); };
  std::sort(old_large_.begin(), old_large_.end(), by_address);
  if (assertions_are_on) std::sort(old_chunks_.begin(), old_chunks_.end(), by_address);
}

StringSpace::Block* StringSpace::old_block_holding(const char* place) {
  const auto after = ranges::upper_bound(old_large_, place, before,
                                         [](const Block& block) -> const char* { return block.bytes.get(); });
  return after != old_large_.begin() && std::prev(after)->holds(place) ? &*std::prev(after) : nullptr;
}

// A run is a stretch of bytes covered by overlapping slices. It is copied once, so that they go on sharing.
template <typename Visit>
void StringSpace::for_each_run(const Visit& visit) {
  for (auto first = long_slices_.begin(); first != long_slices_.end();) {
    const char* end = first->start + first->value->size();
    auto last = std::next(first);
    for (; last != long_slices_.end() && before(last->start, end); ++last) {
      end = std::max(end, last->start + last->value->size(), before);
    }
    visit(std::string_view(first->start, end - first->start), std::span<Slice>(&*first, last - first));
    first = last;
  }
}

// A string that is still growing takes its reserves with it. Otherwise, with many such strings, copying them again
// would bring on the next collection before each had had its turn.
void StringSpace::move_run(std::string_view run, std::span<Slice> slices, Reserves& old_reserves) {
  const Reserve* front = old_reserves.find(run.data(), Side::front);
  const Reserve* back = old_reserves.find(run.data() + run.size(), Side::back);
  if (const Block* block = old_block_holding(run.data()); block != nullptr && block->stays()) {
    for (const Reserve* reserve : {front, back}) {
      if (reserve != nullptr) reserves_.add({reserve->edge, reserve->free, reserve->side, false});
    }
    return;
  }
  const auto kept = [&](const Reserve* reserve) {
    return reserve != nullptr && reserve->used ? std::clamp<std::size_t>(reserve->free, 1, run.size()) : 0;
  };
  char* start = allocate_with({kept(front), kept(back)}, run.size());
  std::memcpy(start, run.data(), run.size());
  for (const Slice& slice : slices) *slice.value = string_at(start + (slice.start - run.data()), slice.value->size());
}

std::size_t StringSpace::end_collection() {
  ranges::sort(long_slices_, before, &Slice::start);
  if (!old_large_.empty()) {
    for_each_run([&](std::string_view run, std::span<Slice> /*slices*/) {
      if (Block* block = old_block_holding(run.data())) block->live += run.size();
    });
  }
  Reserves old_reserves = std::exchange(reserves_, {});
  for_each_run([&](std::string_view run, std::span<Slice> slices) { move_run(run, slices, old_reserves); });
  const std::size_t unused = room();
  retire_old_memory();
  collecting_ = false;
  std::size_t live = reserves_.bytes();
  for (const Block& block : chunks_) live += block.size;
  for (const Block& block : large_) live += block.size;
  return live - unused;
}

void StringSpace::retire_old_memory() {
  for (Block& block : old_large_) {
    if (block.stays()) large_.emplace_back(std::move(block)).live = 0;
  }
  for (Block& chunk : old_chunks_) {
    if (!budget_.stressed() && spare_chunks_.size() < most_spare_chunks) spare_chunks_.push_back(std::move(chunk));
  }
  old_large_.clear();
  old_chunks_.clear();
  long_slices_.clear();
  if (budget_.stressed()) next_ = end_ = nullptr;
}

}  // namespace snobol::engine
