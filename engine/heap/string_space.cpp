#include "engine/heap/string_space.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

namespace snobol::engine {
namespace {

constexpr std::size_t most_spare_chunks = 48;
constexpr int reserve_bits = 10;
constexpr std::less<> before;

}  // namespace

bool StringSpace::Block::holds(const char* place) const {
  return !before(place, bytes.get()) && before(place, bytes.get() + size);
}

StringSpace::Block StringSpace::make_block(std::size_t size) {
  Block block;
  block.bytes.reset(new char[size + string_padding]);  // NOLINT(modernize-make-unique): not zeroed.
  block.size = size;
  return block;
}

void StringSpace::charge(std::size_t bytes) {
  if (!collecting_) budget_.charge(bytes);
}

char* StringSpace::allocate_slowly(std::size_t size) {
  if (size >= smallest_large) {
    charge(size);
    return large_.emplace_back(make_block(size)).bytes.get();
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
  next_ = chunks_.emplace_back(std::move(spare_chunks_.back())).bytes.get();
  end_ = next_ + wanted;
  spare_chunks_.pop_back();
}

StringSpace::Reserve& StringSpace::reserve_after(const char* place) {
  if (reserves_.empty()) reserves_.resize(std::size_t{1} << reserve_bits);
  return reserves_[(std::bit_cast<std::uintptr_t>(place) * 0x9E3779B97F4A7C15U) >> (64 - reserve_bits)];
}

char* StringSpace::extend_slowly(Value head, std::size_t more) {
  const std::size_t size = head.size() + more;
  const bool growing = head.size() >= shortest_reserved && more <= head.size() / 2;
  if (!growing && size < smallest_large) {
    if (size >= room()) start_chunk(size);
    copy_text(next_, head);
    return next_;
  }
  const char* head_end = head.data() + head.size();
  if (Reserve& reserve = reserve_after(head_end);
      reserve.start == head_end && static_cast<std::size_t>(reserve.end - head_end) >= more + string_padding) {
    reserve_end_ = std::exchange(reserve, {}).end;
    return reserve_end_ - (reserve_end_ - head.data());
  }
  const std::size_t capacity = size + (growing ? std::min(size / 2, budget_.limit() / 16) + string_padding : 0);
  char* bytes = allocate(capacity);
  copy_text(bytes, head);
  reserve_end_ = bytes + capacity;
  return bytes;
}

void StringSpace::finish_reserved(char* end) { reserve_after(end) = {end, std::exchange(reserve_end_, nullptr)}; }

void StringSpace::begin_collection() {
  collecting_ = true;
  next_ = end_ = nullptr;
  std::ranges::move(chunks_, std::back_inserter(old_chunks_));
  std::ranges::move(large_, std::back_inserter(old_large_));
  chunks_.clear();
  large_.clear();
  long_slices_.clear();
  std::ranges::sort(old_large_, before, [](const Block& block) -> const char* { return block.bytes.get(); });
}

StringSpace::Block* StringSpace::old_block_holding(const char* place) {
  const auto after = std::ranges::upper_bound(old_large_, place, before,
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
    visit(std::string_view(first->start, end), std::span<Slice>(first, last));
    first = last;
  }
}

std::size_t StringSpace::end_collection() {
  std::ranges::sort(long_slices_, before, &Slice::start);
  if (!old_large_.empty()) {
    for_each_run([&](std::string_view run, std::span<Slice> /*slices*/) {
      if (Block* block = old_block_holding(run.data())) block->live += run.size();
    });
  }
  for_each_run([&](std::string_view run, std::span<Slice> slices) {
    if (const Block* block = old_block_holding(run.data()); block != nullptr && block->stays()) return;
    const Value moved = make(run);
    for (const Slice& slice : slices) {
      *slice.value = moved.slice(static_cast<std::size_t>(slice.start - run.data()), slice.value->size());
    }
  });
  retire_old_memory();
  collecting_ = false;
  std::size_t live = 0;
  for (const Block& block : chunks_) live += block.size;
  for (const Block& block : large_) live += block.size;
  return live;
}

void StringSpace::retire_old_memory() {
  for (Reserve& reserve : reserves_) {
    const Block* block = reserve.start == nullptr ? nullptr : old_block_holding(reserve.start);
    if (block == nullptr || !block->stays()) reserve = {};
  }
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
