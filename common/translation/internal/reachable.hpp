// Leaves out of a routine what its settings have made unreachable.
#pragma once

#include "common/translation/trees.hpp"

namespace snobol::translation {

// The body starts at its first statement, which keeps its label. Statements that only pass control on go too.
void keep_reachable(std::vector<Statement>& body);

}  // namespace snobol::translation
