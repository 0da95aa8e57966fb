// Tells of the operations whose meaning differs between a member of the family and its target.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::snobol4_family {

void check_differences(translation::Draft& draft);

}  // namespace snobol::snobol4_family
