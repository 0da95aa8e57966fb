// The file verbs for one file whose number is known. Where the target reads and writes a file through a variable, they
// use a plain one, as a person would, and not one whose name is computed from the number.
#pragma once

#include <string>

#include "common/translation/internal/settings.hpp"

namespace snobol::translation {

struct FixedFile {
  int number = 0;
  std::string variable = {};    // Made up, or the target's. Without one, the verbs for any file are called.
  bool has_line_parts = false;  // Text is written on it without a line end.
  bool path_may_be_null = false;
};

// The most that every target can tell apart.
constexpr int most_fixed_files = 8;

// These give settings that name the verbs, which take no file number. A path may be evaluated more than once.
Settings add_input_verbs(Draft& draft, const FixedFile& file);  // open_input, get_line, close_input
Settings add_output_verbs(Draft& draft,
                          const FixedFile& file);  // open_output, open_append, put, put_line, close_output

// The routine that one of those settings names.
inline const std::string& verb_named(const Settings& settings, const std::string& name) {
  return settings.at(name).value().text;
}

}  // namespace snobol::translation
