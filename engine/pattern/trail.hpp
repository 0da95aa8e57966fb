// One match's part of the trail, with its ends held where the compiler can keep them in registers.
#pragma once

#include "common/internal/assert.hpp"
#include "engine/heap/stack.hpp"
#include "engine/pattern/matcher.hpp"

namespace snobol::engine {

class Trail {
 public:
  // The stack's own end stays at the base while the match runs, so an error leaves nothing behind.
  explicit Trail(Stack<TrailEntry>& stack) : stack_(stack), base_(stack.end()), top_(base_) {}

  [[gnu::always_inline]] void push(const TrailEntry& entry) {
    if (top_ == stack_.capacity_end()) [[unlikely]] {
      const auto used = static_cast<std::size_t>(top_ - base_);
      stack_.reserve(used + 1);
      base_ = stack_.end();
      top_ = base_ + used;
    }
    *top_++ = entry;
  }

  const TrailEntry& pop() { return *--top_; }
  bool empty() const { return top_ == base_; }
  TrailEntry* begin() const { return base_; }
  TrailEntry* end() const { return top_; }
  void set_end(TrailEntry* top) { top_ = top; }

  // Frames are known by their place, counting from 1, since growing moves the entries.
  std::uint32_t last_place() const { return static_cast<std::uint32_t>(top_ - base_); }
  TrailEntry& at(std::size_t place) const {
    SNOBOL_ASSERT(place >= 1 && place <= last_place());
    return base_[place - 1];
  }

 private:
  Stack<TrailEntry>& stack_;
  TrailEntry* base_;
  TrailEntry* top_;
};

// Whether `step` is the first thing tried in an alternative that was taken because something else mismatched. The
// entries are those from before the step.
bool follows_mismatch(const TrailEntry* begin, const TrailEntry* end, const Step* step);

}  // namespace snobol::engine
