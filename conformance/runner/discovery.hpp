// Finds cases: programs with a .ref file beside them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/dialect/registry.hpp"

namespace snobol::conformance {

struct Case {
  std::filesystem::path program = {};  // As reached from the path that was given.
  std::string dialect = {};

  // The file beside the program with another extension, such as ".ref".
  std::filesystem::path beside(const char* extension) const {
    return std::filesystem::path(program).replace_extension(extension);
  }
};

// Every case among the files and under the folders, once each and in order of path. A `dialect` that isn't empty is
// that of every case, and sub-folders named after other dialects are then left out.
// Throws UsageError for an unknown dialect, a missing path or a file that is no case.
std::vector<Case> find_cases(const std::vector<std::string>& paths, const std::string& dialect,
                             const DialectRegistry& registry);

}  // namespace snobol::conformance
