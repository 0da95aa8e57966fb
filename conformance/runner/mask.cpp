// The C library's matcher is used because std::regex recurses on each character, and overflows on a long line.
#include "conformance/runner/mask.hpp"

#include <regex.h>

#include <memory>
#include <stdexcept>

namespace snobol::conformance {
namespace {

std::string to_posix(std::string_view mask) {
  std::string expression;
  bool in_brackets = false;
  for (std::size_t index = 0; index < mask.size(); ++index) {
    if (mask[index] != '\\' || index + 1 == mask.size()) {
      if (mask[index] == '[' || mask[index] == ']') in_brackets = mask[index] == '[';
      expression += mask[index];
      continue;
    }
    switch (mask[++index]) {
      case 'd': expression += in_brackets ? "0-9" : "[0-9]"; break;
      case 'n': expression += '\n'; break;
      case 't': expression += '\t'; break;
      case 'f': expression += '\f'; break;
      default: expression += mask.substr(index - 1, 2);
    }
  }
  return expression;
}

std::string remove_matches(const std::string& text, const regex_t& expression) {
  std::string kept;
  std::size_t copied = 0;
  for (std::size_t start = 0; start < text.size();) {
    regmatch_t match{static_cast<regoff_t>(start), static_cast<regoff_t>(text.size())};
    if (::regexec(&expression, text.c_str(), 1, &match, REG_STARTEND) != 0) break;
    kept.append(text, copied, static_cast<std::size_t>(match.rm_so) - copied);
    copied = static_cast<std::size_t>(match.rm_eo);
    start = match.rm_so == match.rm_eo ? copied + 1 : copied;
  }
  return kept.append(text, copied);
}

}  // namespace

std::string apply_masks(std::string text, const std::vector<std::string>& masks) {
  for (const std::string& mask : masks) {
    regex_t expression;
    if (::regcomp(&expression, to_posix(mask).c_str(), REG_EXTENDED | REG_NEWLINE) != 0) {
      throw std::runtime_error("the mask '" + mask + "' is not a regular expression");
    }
    const std::unique_ptr<regex_t, void (*)(regex_t*)> owner(&expression, ::regfree);
    text = remove_matches(text, expression);
  }
  return text;
}

}  // namespace snobol::conformance
