#include "engine/heap/budget.hpp"

#include <algorithm>

#include "common/text/format.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::engine {
namespace {

// Small enough to stay in the processor's cache, large enough to pay for a look at the roots.
constexpr std::size_t least_between_collections = std::size_t{1} << 20;

}  // namespace

Budget::Budget(std::size_t limit, bool stress, std::function<void()> ask)
    : limit_(limit), stress_(stress), ask_(std::move(ask)) {
  restart(0);
}

void Budget::require(std::size_t bytes) const {
  if (bytes > limit_ - std::min(limit_, used())) refuse(Fault::out_of_memory);
}

void Budget::make_due() {
  due_at_ = used();
  until_due_ = 0;
  ask_();
}

// Allocating as much again as the collector visits keeps its share of the time constant. Near the limit, collections
// come sooner, so that garbage alone doesn't reach it.
void Budget::restart(std::size_t live_bytes, std::size_t unvisited_bytes) {
  const std::size_t free = limit_ - std::min(limit_, live_bytes);
  const std::size_t wanted = std::max(least_between_collections, live_bytes - unvisited_bytes);
  until_due_ = stress_ ? 1 : std::max<std::size_t>(1, std::min({wanted, std::max(free / 2, limit_ / 8), free}));
  due_at_ = live_bytes + until_due_;
}

void Budget::charge_past_due(std::size_t bytes, Fault fault) {
  make_due();
  if (bytes > limit_ - std::min(limit_, due_at_)) refuse(fault);
  due_at_ += bytes;
}

void Budget::refuse(Fault fault) const {
  const std::string_view cause = fault == Fault::out_of_memory ? "" : "this may be endless recursion; ";
  throw Exception{fault,
                  snobol::format("{}memory is limited to {} MiB, and --max-memory raises that", cause, limit_ >> 20)};
}

}  // namespace snobol::engine
