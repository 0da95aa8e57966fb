// The results of a suite, for people and as JUnit XML.
#pragma once

#include <string>
#include <vector>

#include "conformance/runner/grading.hpp"

namespace snobol::conformance {

struct Tally {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t skipped = 0;

  void add(Verdict verdict);
  std::size_t total() const { return passed + failed + skipped; }
  std::string text() const;  // "N passed, N failed, N skipped".
};

Tally tally(const std::vector<Grade>& grades);

// Each failure with its diff, then each dialect's table of manual sections, then the tally on the last line.
std::string text_report(const std::vector<Grade>& grades);

// One test suite for each dialect.
std::string junit_report(const std::vector<Grade>& grades);

}  // namespace snobol::conformance
