// The dialects that come with the system.
#pragma once

#include "common/dialect/registry.hpp"

namespace snobol {

DialectRegistry built_in_dialects();

}  // namespace snobol
