// The calls that are under way, of both kinds, so that either kind of return can end either kind of call.
//
// .PUSHJ uses no accumulator, so its return address is only here. That of PUSHJ is in the program's own stack, and
// is only noted here; the note lapses once the stack's pointer has gone below it.
#pragma once

#include <algorithm>

#include "common/internal/sizes.hpp"
#include "dialects/alc/macro/memory.hpp"

namespace snobol::alc::macro {

struct Call {
  std::string label;  // Where a .PUSHJ returns to; empty for a PUSHJ.

  // The stack of a PUSHJ, and where its return address is. For a .PUSHJ, the first word that has been pushed since.
  std::optional<Address> accumulator = {};
  Address place = 0;
};

class CallList {
 public:
  CallList(Memory& memory, std::int64_t limit)
      : memory_(memory), limit_(limit > 0 ? std::min<std::size_t>(to_size(limit), address_space) : address_space) {}

  void add(Call call) {
    if (newest() != nullptr && calls_.size() >= limit_) {
      trap("PUSH-DOWN LIST OVERFLOW", snobol::format("{} calls have not returned", calls_.size()));
    }
    calls_.push_back(std::move(call));
  }

  // Before a word is pushed.
  void note_push(Address accumulator, Address place) {
    Call* call = newest();
    if (call == nullptr || call->label.empty() || is_stacked(*call)) return;
    call->accumulator = accumulator;
    call->place = place;
  }

  // Whether a POPJ on this stack is the return of a .PUSHJ, there being nothing newer to pop.
  bool returns_to_snobol(Address accumulator) {
    const Call* call = newest();
    return call != nullptr && !call->label.empty() && !(call->accumulator == accumulator && is_stacked(*call));
  }

  Call take() {
    if (newest() == nullptr) trap("PUSH-DOWN LIST EMPTY", "no .PUSHJ or PUSHJ has left an address to pop");
    Call call = std::move(calls_.back());
    calls_.pop_back();
    return call;
  }

 private:
  bool is_stacked(const Call& call) {
    return call.accumulator && right(memory_.accumulator(*call.accumulator)) >= call.place;
  }

  Call* newest() {
    while (!calls_.empty() && calls_.back().label.empty() && !is_stacked(calls_.back())) calls_.pop_back();
    return calls_.empty() ? nullptr : &calls_.back();
  }

  Memory& memory_;
  std::size_t limit_;
  std::vector<Call> calls_;
};

}  // namespace snobol::alc::macro
