// What the third and fourth arguments of INPUT and OUTPUT ask for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace snobol::snobol4 {

struct FileRequest {
  std::string path = {};                   // Empty for the file that the unit has.
  std::optional<std::size_t> record = {};  // The bytes in a binary read.
  bool append = false;
  bool binary = false;
  bool keeps_line_ends = false;  // None is added on output, or removed on input.
  bool update = false;
  bool unbuffered = false;
  bool exclusive = false;
  bool compressed = false;
};

// `options` is read as SPITBOL's file name, with SPITBOL's options, where it can be nothing else. That depends on
// whether the unit has a file to fall back on.
FileRequest read_request(std::string_view options, std::string_view path, bool unit_has_file);

}  // namespace snobol::snobol4
