// A message about a place in a program, and its one layout:
//
//   FILE:LINE:COLUMN: error: the dialect's own words
//   the source line
//       ^
//   hint: plain words
#pragma once

#include <string>
#include <vector>

#include "common/source/source_file.hpp"

namespace snobol {

enum class Severity { error, warning, note };

struct Diagnostic {
  Severity severity = Severity::error;
  Position position = {};
  std::string message = {};
  std::string hint = {};
  std::string kind = {};  // A name for this sort of warning, shown in brackets after its message.
};

using Diagnostics = std::vector<Diagnostic>;

bool has_errors(const Diagnostics& diagnostics);

// The diagnostic's lines, each ended by LF.
std::string render(const Diagnostic& diagnostic, const SourceFiles& files);

}  // namespace snobol
