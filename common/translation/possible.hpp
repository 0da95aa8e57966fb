// Kept for code that includes it from here.
#pragma once

#include "common/translation/analysis/possible.hpp"  // IWYU pragma: export
