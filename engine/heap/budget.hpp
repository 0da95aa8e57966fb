// Counts the memory that a run uses, against the point where a collection is due and against the limit.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

#include "common/policy/fault.hpp"

namespace snobol::engine {

class Budget {
 public:
  // `ask` is called when a collection becomes due. It must not collect, only arrange for it.
  Budget(std::size_t limit, bool stress, std::function<void()> ask);

  // Throws `fault` if the bytes would pass the limit.
  void charge(std::size_t bytes, Fault fault = Fault::out_of_memory) {
    if (bytes >= until_due_) [[unlikely]] {
      charge_past_due(bytes, fault);
    } else {
      until_due_ -= bytes;
    }
  }

  // Throws as `charge` would, and charges nothing: for memory that is about to be used outside the heap.
  void require(std::size_t bytes) const;

  [[noreturn]] void refuse(Fault fault) const;

  void make_due();
  void set_limit(std::size_t limit) { limit_ = limit; }
  void restart(std::size_t live_bytes, std::size_t unvisited_bytes = 0);  // The second are among the first.

  bool due() const { return until_due_ == 0; }
  bool stressed() const { return stress_; }
  std::size_t limit() const { return limit_; }
  std::size_t used() const { return due_at_ - until_due_; }

  // The bytes that Charges hold, which a collection must count as live.
  std::size_t held() const { return held_; }

 private:
  friend class Charge;

  void charge_past_due(std::size_t bytes, Fault fault);

  std::size_t limit_;
  bool stress_;
  std::function<void()> ask_;
  std::size_t due_at_ = 0;
  std::size_t until_due_ = 0;
  std::size_t held_ = 0;
};

// Counts memory that the collector doesn't see, for as long as it exists. It is a member of whatever owns that memory.
class Charge {
 public:
  Charge() = default;
  Charge(Charge&& other) noexcept : budget_(other.budget_), bytes_(std::exchange(other.bytes_, 0)) {}
  Charge& operator=(Charge&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Charge() {
    if (bytes_ != 0) budget_->held_ -= bytes_;
  }

  // Throws, and changes nothing, if that would pass the limit.
  void set(Budget& budget, std::size_t bytes) {
    if (bytes > bytes_) budget.charge(bytes - bytes_);
    budget.held_ += bytes - std::exchange(bytes_, bytes);
    budget_ = &budget;
  }

 private:
  Budget* budget_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace snobol::engine
