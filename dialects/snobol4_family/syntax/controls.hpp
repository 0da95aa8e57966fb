// Control lines: those that start with a minus sign.
#pragma once

#include <optional>
#include <string_view>

#include "dialects/snobol4_family/syntax/listing.hpp"
#include "dialects/snobol4_family/syntax/source_lines.hpp"

namespace snobol::snobol4_family {

// What they can change, besides the listing and the lines to come.
struct ControlState {
  SyntaxOptions syntax = {};
  bool runs_with_errors = false;
  bool executes = true;
  bool allows_failure = true;
  std::size_t width = std::string_view::npos;
  bool hidden = false;  // Statements get no numbers.
};

// Acts on the text after the minus sign, and ignores a control that it doesn't know. Gives the error, without its
// position, if the program can't be compiled as it asks.
std::optional<Diagnostic> apply_control(std::string_view text, bool extended, ControlState& state, SourceLines& lines,
                                        Listing& listing);

std::optional<Diagnostic> include_file(std::string_view name, SourceLines& lines);

}  // namespace snobol::snobol4_family
