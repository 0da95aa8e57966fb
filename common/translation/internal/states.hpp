// Which states a program may be in at each of its statements, such as whether a file is open. Each state is one bit.
#pragma once

#include <vector>

#include "common/translation/draft.hpp"

namespace snobol::translation {

using States = unsigned;

// What one statement does to the states.
struct StateChange {
  States ends = 0;
  States begins = 0;
  bool may_fail = false;  // And then change nothing.
};

// There is one change for each statement. Gives the states in which each may start, or go on after a call that it
// makes; none if it is never reached. Some state must hold at all times.
std::vector<States> possible_states(const Draft& draft, States first, const std::vector<StateChange>& changes);

}  // namespace snobol::translation
