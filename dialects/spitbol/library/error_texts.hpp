// The text that goes with each of SPITBOL's error numbers, which programs read in &ERRTEXT.
#pragma once

#include <string_view>

namespace snobol::spitbol {

// Empty if the number has none.
std::string_view error_text(int number);

}  // namespace snobol::spitbol
