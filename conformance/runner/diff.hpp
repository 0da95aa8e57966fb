// Shows people how two texts differ, whatever bytes they hold.
#pragma once

#include <string>
#include <string_view>

namespace snobol::conformance {

// A unified diff, cut short if it is long; empty if the texts are equal.
std::string unified_diff(std::string_view expected, std::string_view actual, std::string_view expected_name,
                         std::string_view actual_name);

}  // namespace snobol::conformance
