// A stack of plain data that grows within the memory budget. Callers reserve once and then push without checks.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>

#include "engine/heap/budget.hpp"

namespace snobol::engine {

template <typename Item>
class Stack {
 public:
  Stack(Budget& budget, Fault overflow) : budget_(budget), overflow_(overflow) {}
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

 private:
  // realloc moves a large block by remapping it, so the old and the new never need room together.
  [[gnu::noinline]] void grow(std::size_t more) {
    const std::size_t count = size();
    const std::size_t capacity = std::max<std::size_t>(64, count + count / 2 + more);
    budget_.charge(capacity * sizeof(Item) - bytes(), overflow_);
    void* block = std::realloc(static_cast<void*>(bottom_), capacity * sizeof(Item));
    if (block == nullptr) throw std::bad_alloc();
    bottom_ = static_cast<Item*>(block);
    top_ = bottom_ + count;
    end_ = bottom_ + capacity;
  }

  Item* top_ = nullptr;
  Item* end_ = nullptr;
  Item* bottom_ = nullptr;
  Budget& budget_;
  Fault overflow_;
};

}  // namespace snobol::engine
