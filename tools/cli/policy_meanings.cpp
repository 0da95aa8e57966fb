#include "tools/cli/policy_meanings.hpp"

#include <array>

namespace snobol::cli {
namespace {

struct PolicyMeaning {
  std::string_view key;
  std::string_view meaning;
};

constexpr auto policy_meanings = std::to_array<PolicyMeaning>({
    {"integer-bits", "the width of integers, from 8 to 64"},
    {"number-syntax", "what text is a number: strict, padded (after blanks), lenient (between blanks) or prefix (any)"},
    {"overflow", "what a result that is too large does: fail the statement, be an error, or wrap"},
    {"bad-operand", "what arithmetic on text that is no number does: fail or error"},
    {"division-by-zero", "what it does: fail or error"},
    {"exact-division", "whether a quotient with a fraction fails"},
    {"remainder-follows-divisor", "whether a remainder has the divisor's sign"},
    {"reals", "whether there are real numbers"},
    {"characters", "bytes, or utf8 to count and match code points; --utf8 sets that"},
    {"max-string", "the longest string"},
    {"trim-tabs", "whether trimming removes tabs as well as blanks"},
    {"anchor", "whether, at first, a pattern must match at the start of its subject"},
    {"quickscan", "whether, at first, a match gives up when too few characters remain"},
    {"negative-length-is-error", "whether a negative length in a pattern is an error; otherwise it fails"},
    {"fold-case", "whether names are the same in upper and lower case"},
    {"name-length", "how many characters of a name count"},
    {"indirection-chains", "a computed name that starts with one of these is followed further; can't be set"},
    {"save-result", "whether a call saves and clears the function's own variable"},
    {"calls-first", "whether each part of a statement makes its calls before it reads any name"},
    {"extra-arguments", "whether a defined function ignores arguments beyond its own"},
    {"input-verb", "the variable or command that reads a line; can't be set"},
    {"output-verb", "the variable or command that writes a line; can't be set"},
    {"input-record", "the length at which input lines are cut"},
    {"pad-input", "whether shorter input lines are filled with blanks to that length"},
    {"output-record", "the length at which output lines are folded"},
    {"strict-columns", "1 to read only columns 1 to 72 of the program"},
    {"carriage-control", "1 to put the printer's six blanks before each printed value"},
    {"punch-record", "the length at which punched lines are folded"},
    {"file-record", "the length of the records of other files; 0 also stops their filling"},
    {"max-arguments", "the most arguments and local names in one definition"},
    {"max-trace", "the longest trace message"},
    {"max-errors", "the most syntax errors in a program that still runs"},
    {"max-push-down", "the most return addresses that subroutine calls may leave"},
    {"batch", "1 to print the closing message and any error with the output, as /B does"},
    {"run-with-errors", "1 to run a program with syntax errors until it reaches one"},
    {"spitbol-operators", "1 to allow S ? P, X = Y and (A, B) as expressions"},
    {"lookalike-letters", "1 to take curly quotes, dashes and the like for letters"},
});

}  // namespace

std::string_view meaning_of_policy(std::string_view key) {
  for (const PolicyMeaning& one : policy_meanings) {
    if (one.key == key) return one.meaning;
  }
  return "the dialect's own; see its documentation";
}

}  // namespace snobol::cli
