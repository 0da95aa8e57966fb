#include "common/text/format.hpp"

#include <fmt/format.h>

namespace snobol {

std::string format_arguments(fmt::string_view layout, fmt::format_args arguments) {
  return fmt::vformat(layout, arguments);
}

}  // namespace snobol
