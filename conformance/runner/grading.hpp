// Runs one case in a scratch folder, on this implementation or another, and judges all that it left behind.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "conformance/runner/loaded_case.hpp"
#include "conformance/runner/process.hpp"

namespace snobol::conformance {

// What runs the cases. Paths must be absolute or on PATH, since a case runs in a folder of its own.
struct Implementation {
  std::string executable = {};                // Our own command.
  std::vector<std::string> run_options = {};  // Given to each of its runs.
  // If not empty, a shell command to use instead. {} stands for the program and its arguments, and {options} for the
  // case's options.
  std::string command = {};
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  std::vector<std::string> lacks = {};  // Cases that need one of these are skipped: commands, devices or modules.
};

enum class Verdict { passed, failed, skipped };

struct Grade {
  Case where = {};
  std::vector<std::string> sections = {};
  Verdict verdict = Verdict::passed;
  std::string reason = {};   // One line on why it failed or was skipped.
  std::string details = {};  // Diffs and standard error, as whole lines.
  double seconds = 0;
};

// The command, input and time limit for a case. The caller sets the folder.
ProcessRequest request_for(const LoadedCase& loaded, const Implementation& implementation);

// A case that can't be read or started has failed: this doesn't throw.
Grade grade_case(const Case& where, const Implementation& implementation);

}  // namespace snobol::conformance
