// Shows people how two texts differ, whatever bytes they hold.
#pragma once

#include <string>
#include <string_view>

namespace snobol::conformance {

// A unified diff, cut short if it is long; empty if the texts are equal.
std::string unified_diff(std::string_view expected, std::string_view actual, std::string_view expected_name,
                         std::string_view actual_name);

// Valid UTF-8 that is safe on a terminal and in XML: other bytes, and controls but tab and LF, become \xHH.
std::string printable(std::string_view bytes);

}  // namespace snobol::conformance
