// A stack of plain data that grows within the memory budget. Callers reserve once and then push without checks.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "engine/heap/budget.hpp"

namespace snobol::engine {

// As realloc, but throws std::bad_alloc.
void* resize_block(void* block, std::size_t bytes);

template <typename Item>
class Stack {
 public:
  // It may take one part in `share` of the memory limit, so that a runaway is refused without filling all of it.
  Stack(Budget& budget, Fault overflow, std::size_t share) : budget_(budget), overflow_(overflow), share_(share) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { std::free(bottom_); }

  bool has_room(std::size_t more) const {
    return more * sizeof(Item) <= static_cast<std::size_t>(end_ - top_) * sizeof(Item);
  }
  bool is_full() const { return top_ == end_; }
  void push_unchecked(const Item& item) { *top_++ = item; }

  void reserve(std::size_t more) {
    if (!has_room(more)) [[unlikely]]
      grow(more);
  }

  void push(const Item& item) {
    if (is_full()) [[unlikely]]
      grow(1);
    push_unchecked(item);
  }

  Item& pop() { return *--top_; }
  Item& back() { return top_[-1]; }
  Item& operator[](std::size_t index) { return bottom_[index]; }

  Item* begin() const { return bottom_; }
  Item* end() const { return top_; }
  Item* capacity_end() const { return end_; }
  void set_end(Item* top) { top_ = top; }

  bool empty() const { return top_ == bottom_; }
  std::size_t size() const { return static_cast<std::size_t>(top_ - bottom_); }
  std::size_t bytes() const { return static_cast<std::size_t>(end_ - bottom_) * sizeof(Item); }

  // For native code, which pushes and pops in place.
  Item* const& begin_field() const { return bottom_; }
  Item* const& end_field() const { return top_; }
  Item* const& capacity_end_field() const { return end_; }

 private:
  [[gnu::noinline]] void grow(std::size_t more) {
    const std::size_t count = size();
    const std::size_t most = std::max(count + more, budget_.limit() / share_ / sizeof(Item));
    const std::size_t capacity = std::min(most, std::max<std::size_t>(64, (count + more) / 2 * 3 + 1));
    if (capacity * sizeof(Item) > budget_.limit() / share_) budget_.refuse(overflow_);
    budget_.charge(capacity * sizeof(Item) - bytes(), overflow_);
    bottom_ = static_cast<Item*>(resize_block(bottom_, capacity * sizeof(Item)));
    top_ = bottom_ + count;
    end_ = bottom_ + capacity;
  }

  Item* top_ = nullptr;
  Item* end_ = nullptr;
  Item* bottom_ = nullptr;
  Budget& budget_;
  Fault overflow_;
  std::size_t share_;
};

}  // namespace snobol::engine
