// The passes that take a draft from what the source wrote to what the target can print. The table is in passes.cpp.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::translation {

// Stops early if something is refused. With `checks`, throws std::logic_error when a pass leaves untrue a fact that it,
// or one before it, ensures.
void run_passes(Draft& draft, const Support& source, bool checks);

}  // namespace snobol::translation
