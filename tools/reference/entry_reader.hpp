// Reads the text in which reference entries are written. docs/writing-a-dialect.md gives its format.
#pragma once

#include "tools/reference/reference.hpp"

namespace snobol::reference {

// Adds the entries that are meant for this dialect, and a message for each line that makes no sense.
void read_entries(std::string_view text, std::string_view dialect_name, std::vector<Entry>& entries,
                  std::vector<std::string>& problems);

// Takes the text up to the separator, and the separator, off the front of `rest`.
std::string_view take_until(std::string_view& rest, char separator);

}  // namespace snobol::reference
