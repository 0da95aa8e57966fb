// Turns a program of one dialect into one of another that does the same, or says why it can't.
#pragma once

#include <string>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "common/internal/assert.hpp"

namespace snobol::translation {

struct Request {
  const Dialect& from;
  const Dialect& to;  // The same dialect makes the translator a formatter.
  Policies policies;  // Those under which the source runs.
  bool idiomatic = false;
  bool checks_passes = assertions_are_on;  // See passes.hpp.
};

struct Translation {
  std::string text = {};  // Empty if there is an error.
  Diagnostics diagnostics = {};
  std::vector<std::string> dropped = {};  // The old machine's limits that an idiomatic translation doesn't keep.
  Diagnostics assumptions = {};           // What it takes for granted of a run. Each has a kind, and no place.

  // For each line of the text, the place of the source's statement that it comes from. Comments, the data and what the
  // translator adds of its own have line 0, and so has every line of a program that is only formatted.
  std::vector<Position> origins = {};
};

// A program with syntax errors is refused. Throws UsageError if a dialect has no support for its part.
Translation translate(const Parsed& parsed, const Request& request);

// Those under which the translation is to be run.
Policies target_policies(const Request& request);

}  // namespace snobol::translation
