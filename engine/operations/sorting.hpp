// Sorting arrays and tables. Strings come first; then patterns, arrays and tables; then numbers, by value; then other
// values, by the names of their types. Rows with equal keys keep their order.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// A new array, or failure for an empty table. `key` is a column of a matrix, or a field of a vector's records.
Value sorted(State& state, Value collection, Value key, bool descending);

}  // namespace snobol::engine
