// A file of the include library. Its text is a part of the interpreter (tools/cmake/include_library.cmake), so it is
// there whatever the host allows and wherever the command is.
#pragma once

#include <string_view>

namespace snobol::snobol4_family {

struct LibraryFile {
  std::string_view name;
  std::string_view text;
  std::string_view missing_package;  // The Debian package without which its module could not be built.
};

}  // namespace snobol::snobol4_family
