// Evaluates a simple unevaluated expression, such as *(N + 1) or *GT(N, 3), without suspending the matcher.
#pragma once

#include "engine/compiler/unit.hpp"

namespace snobol::engine {

// Whether it is made only of integer arithmetic, sizes, comparisons, elements and fields.
bool may_be_quick(const Deferred& expression);

// Its value or failure. It changes nothing, so on meeting anything unusual it gives a value of Type::transfer, and the
// expression can still be evaluated in the ordinary way.
Value quick_value(State& state, const Deferred& expression);

}  // namespace snobol::engine
