// Shows any bytes to people.
#pragma once

#include <string>
#include <string_view>

namespace snobol {

// Valid UTF-8 that is safe on a terminal and in XML: other bytes, and controls but tab and LF, become \xHH.
std::string printable(std::string_view bytes);

}  // namespace snobol
