// Hints for text that was damaged on its way from a scan, a PDF or a word processor.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace snobol {

struct Damage {
  std::size_t offset = 0;
  std::string hint = {};
};

// The first curly quote, no-break space, slashed O or typographic dash outside the line's literals, which start and
// end with one of `quotes`. Both UTF-8 and Windows-1252 are recognised.
std::optional<Damage> find_damage(std::string_view line, std::string_view quotes);

// For a statement whose first word was read as a label.
constexpr std::string_view lost_blank_hint =
    "this statement seems to have lost its leading blank: a word in column 1 is a label";

}  // namespace snobol
