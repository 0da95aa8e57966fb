// What C++20 has and Emscripten 3.1.6's library lacks. The WebAssembly build includes this before every source file, so
// that the rest of the project can be written in the standard's terms.
#pragma once

#include <version>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000
#include <charconv>

namespace std {

template <typename To, typename From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

from_chars_result from_chars(const char* first, const char* last, double& value);

}  // namespace std
#endif
