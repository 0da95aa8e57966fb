// The requests to stop that a system host and its streams share. A blocked system call comes back when a signal breaks
// into it, and its caller then asks here whether to wait on.
#pragma once

#include <chrono>

#include "engine/public/host.hpp"

namespace snobol::engine {

class Interrupts {
 public:
  explicit Interrupts(const SystemHostOptions& options)
      : interrupt_(options.interrupt), termination_(options.termination) {}

  bool is_terminating() const { return is_set(termination_); }
  bool is_pending() const { return is_set(interrupt_) || is_terminating(); }

  // Ctrl-C is given once, and termination every time.
  bool take() { return (is_set(interrupt_) && interrupt_->exchange(false)) || is_terminating(); }

  // For a wait that delivers output. A run that is ending gets a moment, shared by all such waits, so that a reader
  // that is only slow loses nothing.
  bool ends_delivery() {
    if (!is_terminating()) return is_pending();
    const Clock::time_point now = Clock::now();
    if (!deadline_) deadline_ = now + grace;
    return now >= *deadline_;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds grace{500};

  static bool is_set(const std::atomic<bool>* flag) { return flag != nullptr && flag->load(std::memory_order_relaxed); }

  std::atomic<bool>* interrupt_;
  std::atomic<bool>* termination_;
  std::optional<Clock::time_point> deadline_;
};

}  // namespace snobol::engine
