// A message about a place in a program, and its one layout:
//
//   FILE:LINE:COLUMN: error: the dialect's own words
//   the source line
//       ^
//   hint: plain words
#pragma once

#include <string>
#include <tuple>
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

  // A structured binding takes the first four, as programs written for earlier releases expect.
  template <std::size_t index>
  const auto& get() const {
    return std::get<index>(std::tie(severity, position, message, hint));
  }
  template <std::size_t index>
  auto& get() {
    return std::get<index>(std::tie(severity, position, message, hint));
  }
};

using Diagnostics = std::vector<Diagnostic>;

bool has_errors(const Diagnostics& diagnostics);

// The diagnostic's lines, each ended by LF.
std::string render(const Diagnostic& diagnostic, const SourceFiles& files);

}  // namespace snobol

template <>
struct std::tuple_size<snobol::Diagnostic> : std::integral_constant<std::size_t, 4> {};

template <std::size_t index>
struct std::tuple_element<index, snobol::Diagnostic>
    : std::tuple_element<index, std::tuple<snobol::Severity, snobol::Position, std::string, std::string>> {};
