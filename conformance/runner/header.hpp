// What a case says about itself, in comment lines of the form `* KEY: VALUE` at its top (docs/writing-cases.md).
#pragma once

#include <string>
#include <vector>

#include "common/source/source_file.hpp"

namespace snobol::conformance {

struct ExpectedFile {
  std::string name = {};
  std::string bytes = {};
};

constexpr std::string_view module_need = "module ";

struct CaseHeader {
  bool has_keys = false;  // False for the programs of other people's suites.
  std::vector<std::string> sections = {};
  std::vector<std::string> options = {};
  std::vector<std::string> arguments = {};
  int status = 0;
  std::vector<std::string> error_texts = {};
  std::vector<ExpectedFile> files = {};
  std::vector<std::string> absent_files = {};
  std::vector<std::string> masks = {};
  std::vector<std::string> only_here = {};
  std::vector<std::string> excuses = {};  // The kinds of warning under which a translation may differ.
  std::vector<std::string> needs = {};    // What not every build has: "commands", "devices" or "module NAME".
};

// Throws std::runtime_error, naming the line, for a value that its key can't take.
CaseHeader parse_header(const SourceFile& program);

}  // namespace snobol::conformance
