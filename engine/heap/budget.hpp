// Counts the memory that a run uses, against the point where a collection is due and against the limit.
#pragma once

#include <cstddef>
#include <functional>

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
  void restart(std::size_t live_bytes);

  bool due() const { return until_due_ == 0; }
  bool stressed() const { return stress_; }
  std::size_t limit() const { return limit_; }
  std::size_t used() const { return due_at_ - until_due_; }

 private:
  void charge_past_due(std::size_t bytes, Fault fault);

  std::size_t limit_;
  bool stress_;
  std::function<void()> ask_;
  std::size_t due_at_ = 0;
  std::size_t until_due_ = 0;
};

}  // namespace snobol::engine
