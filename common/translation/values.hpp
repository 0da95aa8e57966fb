// Kept for code that includes it from here.
#pragma once

#include "common/translation/analysis/values.hpp"  // IWYU pragma: export
