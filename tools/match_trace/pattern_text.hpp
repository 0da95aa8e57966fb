// A pattern written out for a reader, with the place of each part.
#pragma once

#include <map>

#include "common/policy/policies.hpp"
#include "engine/public/match_events.hpp"

namespace snobol::match_trace {

// In bytes.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct PatternText {
  std::string text;
  std::map<std::size_t, Span> parts;         // By their numbers.
  std::map<std::size_t, Span> alternatives;  // By the number of the part that each starts with.

  // A step that only opens or steers has no part of its own, and stands for the next that has.
  Span span_of(std::size_t part) const;
  Span alternative_at(std::size_t part) const;
  std::string_view at(Span span) const { return std::string_view(text).substr(span.begin, span.end - span.begin); }
};

// With the dialect's names for the primitives; or with fillers, if it has no such functions.
PatternText write_pattern(const engine::PatternPart& pattern, const Policies& policies);

std::string write_expression(const core::Expression& expression);

// In quotes, with any control character as ^X, and cut short in the middle if it is long.
std::string quoted(std::string_view text);

}  // namespace snobol::match_trace
