#include "engine/pattern/trail.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t least_calls_in_place = 1 << 20;
constexpr std::size_t bytes_for_each_call_in_place = 2048;

// How many of the innermost frames were opened without the cursor moving.
std::size_t frames_in_place(const TrailEntry* entries, std::uint32_t innermost) {
  std::size_t count = 0;
  for (std::uint32_t place = innermost; place != 0; place = entries[place - 1].context) {
    if (entries[place - 1].cursor != entries[innermost - 1].cursor) break;
    ++count;
  }
  return count;
}

}  // namespace

// Left recursion would be refused anyway, but only after the time that it takes to fill the trail.
void grow_trail(Stack<TrailEntry>& stack, std::size_t used, std::uint32_t context) {
  const std::size_t most = std::max(least_calls_in_place, stack.budget().limit() / bytes_for_each_call_in_place);
  if (used > most && frames_in_place(stack.end(), context) > most) stack.budget().refuse(Fault::pattern_overflow);
  stack.reserve(used + 1);
}

}  // namespace snobol::engine
