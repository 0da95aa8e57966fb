// fmt's formatting behind one compiled function. Calling fmt::format directly would instantiate the whole library
// in each source file.
#pragma once

#include <fmt/core.h>

#include <string>

namespace snobol {

std::string format_arguments(fmt::string_view layout, fmt::format_args arguments);

template <typename... Arguments>
std::string format(fmt::format_string<Arguments...> layout, Arguments&&... arguments) {
  return format_arguments(layout, fmt::make_format_args(arguments...));
}

}  // namespace snobol
