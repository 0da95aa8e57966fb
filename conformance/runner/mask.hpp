// Takes text that varies from run to run out of an output before it is compared.
#pragma once

#include <string>
#include <vector>

namespace snobol::conformance {

// The text without the matches of each POSIX extended regular expression, in which \d, \n, \t and \f also work, and
// ^ and $ match at each line. Throws std::runtime_error for a malformed expression.
std::string apply_masks(std::string text, const std::vector<std::string>& masks);

}  // namespace snobol::conformance
