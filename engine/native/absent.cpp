// Stands in for this folder where native code can't be made.
#include "engine/native/native.hpp"

namespace snobol::engine::native {

bool attach(Machine& /*machine*/, Eagerness /*eagerness*/) { return false; }

}  // namespace snobol::engine::native
