// What the third argument of INPUT and OUTPUT asks for: a file or a command, and options.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace snobol::spitbol {

struct FileRequest {
  std::string path = {};
  bool is_command = false;
  std::optional<std::size_t> descriptor = {};
  std::size_t record = 0;  // 0 is no limit.
  bool is_raw = false;     // Records have no line ends.
  bool appends = false;
  bool updates = false;
  bool is_unbuffered = false;

  bool names_file() const { return !path.empty() || descriptor; }
};

// Nothing if it is ill-formed. The options are in brackets at the end, or follow a blank.
std::optional<FileRequest> read_request(std::string_view text);

}  // namespace snobol::spitbol
