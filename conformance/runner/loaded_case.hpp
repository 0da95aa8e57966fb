// A case with its files read, and how it furnishes a working folder.
//
// The public SNOBOL4 suites have no header lines. Their programs expect to run in their own folder, and to read the
// lines after END. So a case with no header keys and no NAME.files/ is "plain", and gets both.
#pragma once

#include <string>

#include "conformance/runner/discovery.hpp"
#include "conformance/runner/files.hpp"
#include "conformance/runner/header.hpp"

namespace snobol::conformance {

struct LoadedCase {
  Case where = {};
  CaseHeader header = {};
  std::string text = {};       // The program.
  std::string reference = {};  // Its right output.
  std::string input = {};
  bool plain = false;
  std::string data_after_end = {};            // Empty unless the case is to read it in place of an input file.
  std::vector<std::string> environment = {};  // Each is NAME=VALUE.
  bool may_add_line_end = false;              // The output may have the last line end that the .ref was saved without.
};

// Throws std::runtime_error for an unreadable file or a faulty header.
LoadedCase load_case(const Case& where);

// Copies in the program under its own name, and NAME.files/ or, for a plain case, the small files beside it.
void furnish(const ScratchFolder& folder, const LoadedCase& loaded);

}  // namespace snobol::conformance
