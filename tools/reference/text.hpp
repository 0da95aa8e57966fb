// The reference as plain text, for a terminal. Each text is whole lines.
#pragma once

#include "tools/reference/reference.hpp"

namespace snobol::reference {

// As in "SIZE (function)" or "Error 5: Undefined function or operation".
std::string heading_of(const Entry& entry);

std::string as_text(const Entry& entry);

// The title of every entry, by kind.
std::string index_text(const Reference& reference);

struct Answer {
  bool found = false;
  std::string text = {};
};

// All that `help WORDS` need do: the entries that the words mean, or the index for no words. If nothing is found, the
// text says so and suggests the nearest names.
Answer look_up(const Reference& reference, std::string_view words);

}  // namespace snobol::reference
