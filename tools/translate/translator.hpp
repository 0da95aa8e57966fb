// Turns a program of one dialect into one of another that does the same, or says why it can't.
#pragma once

#include <string>
#include <vector>

#include "common/dialect/dialect.hpp"

namespace snobol::translation {

struct Request {
  const Dialect& from;
  const Dialect& to;  // The same dialect makes the translator a formatter.
  Policies policies;  // Those under which the source runs.
  bool idiomatic = false;
};

struct Translation {
  std::string text = {};  // Empty if there is an error.
  Diagnostics diagnostics = {};
  std::vector<std::string> dropped = {};  // The old machine's limits that an idiomatic translation doesn't keep.
};

// A program with syntax errors is refused. Throws UsageError if a dialect has no support for its part.
Translation translate(const Parsed& parsed, const Request& request);

}  // namespace snobol::translation
