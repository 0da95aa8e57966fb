// `snobol conform`: finds cases, grades them side by side and reports.
#pragma once

#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

#include "common/dialect/registry.hpp"

namespace snobol::conformance {

struct SuiteOptions {
  std::vector<std::string> paths = {};  // Cases and folders of them; `default_suite` if there are none.
  std::string default_suite = {};
  std::string dialect = {};
  std::string executable = {};                // Our own command, which each case runs as a child process.
  std::vector<std::string> run_options = {};  // More options for each of those runs.
  std::string implementation = {};            // A shell command to grade instead, with {} for the program.
  std::string junit_file = {};
  unsigned jobs = 0;  // 0 is one for each processor.
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  std::FILE* report = stdout;
  std::FILE* messages = stderr;         // Also shows progress, if it is a terminal.
  std::vector<std::string> lacks = {};  // As in Implementation.
};

// The exit status: 0 if no case failed, 1 if one did, and 2, with a message, for a wrong call or no cases.
int run_suite(const SuiteOptions& options, const DialectRegistry& registry);

}  // namespace snobol::conformance
