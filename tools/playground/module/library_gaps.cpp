#include "tools/playground/module/library_gaps.hpp"

#include <cmath>
#include <cstdlib>
#include <string>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000
// strtod rounds correctly too. It is shown only what could be a decimal real, since it knows other forms as well.
std::from_chars_result std::from_chars(const char* first, const char* last, double& value) {
  const std::string_view all(first, static_cast<std::size_t>(last - first));
  const std::string text(all.substr(0, all.starts_with('+') ? 0 : all.find_first_not_of("0123456789.eE+-")));
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  const auto size = static_cast<std::size_t>(end - text.c_str());
  if (size == 0) return {first, std::errc::invalid_argument};
  const bool underflows = number == 0 && text.find_first_of("123456789") < std::min(size, text.find_first_of("eE"));
  if (underflows || std::isinf(number)) return {first + size, std::errc::result_out_of_range};
  value = number;
  return {first + size, std::errc()};
}
#endif
