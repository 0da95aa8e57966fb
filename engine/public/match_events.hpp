// What the matcher tells whoever watches it (Machine::watch_matches). Places count characters.
#pragma once

#include <functional>
#include <memory>

#include "common/core/expression.hpp"

namespace snobol::engine {

// A pattern as it was built: its variables have been replaced by their values.
struct PatternPart {
  // `none` is literal text, `defer` an unevaluated expression, and `value` a pattern too large or deep to show here.
  core::Operation operation = core::Operation::none;
  core::Expression operand = {};  // The text, the primitive's argument, the expression, or what a capture assigns to.
  std::vector<PatternPart> parts = {};
  std::size_t number = 0;  // Events name it by this. The numbers of parts that hold no others rise from left to right.
};

struct MatchEvent {
  enum class Kind : std::uint8_t {
    begin,        // Of a whole match.
    start,        // The pattern is tried from the cursor.
    matched,      // `part` has matched `text`.
    mismatched,   // `part` doesn't match at the cursor.
    too_short,    // The heuristics see that too few characters are left for `part` and what follows it.
    enter,        // `part` has turned out to be the pattern `entered`, and the next events are about that.
    alternative,  // Going back has led to the alternative that starts with `part`.
    pass,         // Going back has led to the repetition `part`, which tries its pattern once more.
    retry,        // Going back has led to `part`, which may match some other text.
    captured,     // `text` is to be assigned to `name` if the match succeeds.
    assigned,     // It is assigned now.
    gave_up,      // The heuristics see that no later start has enough characters.
    succeeded,    // `text` has matched.
    failed,
  };

  Kind kind = Kind::begin;
  std::string_view subject = {};
  std::shared_ptr<const PatternPart> pattern = {};  // The one that holds `part`.
  std::shared_ptr<const PatternPart> entered = {};
  std::size_t part = 0;
  std::size_t start = 0;  // Where the present attempt began.
  std::size_t cursor = 0;
  std::string_view text = {};
  core::Expression name = {};
  std::size_t captures = 0;  // After going back or a new start: how many of those noted are still to be assigned.
  std::size_t nesting = 0;   // How many other matches are waiting for this one.
  bool anchored = false;
};

using MatchWatcher = std::function<void(const MatchEvent&)>;

}  // namespace snobol::engine
