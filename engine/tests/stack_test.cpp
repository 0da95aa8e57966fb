#include "engine/heap/stack.hpp"

#include "common/tests/catch.hpp"
#include "engine/pattern/trail.hpp"

using namespace snobol;
using namespace snobol::engine;

TEST_CASE("a match's trail grows by a factor, though the stack's own end stays at its base") {
  Budget budget(std::size_t{1} << 30, false, [] {});
  Stack<TrailEntry> stack(budget, Fault::pattern_overflow, 2);
  Trail trail(stack);
  int growths = 0;
  for (std::size_t cursor = 0; cursor < 10'000; ++cursor) {
    const std::size_t before = stack.bytes();
    trail.push({.cursor = cursor, .mark = 0});
    growths += stack.bytes() != before ? 1 : 0;
  }
  CHECK(growths < 20);
  CHECK(trail.at(1).cursor == 0);
  CHECK(trail.pop().cursor == 9'999);
}
