// Finds where the test accumulator must really be kept.
//
// Nearly always a transfer tests the command just before it, and can be that statement's goto. The accumulator is
// stored only by the commands whose result can reach a transfer somewhere else.
#pragma once

#include <vector>

#include "dialects/alc/syntax/line.hpp"

namespace snobol::alc {

// Moves each transfer that stands alone and unlabelled after a test onto that test's line.
void merge_transfers(std::vector<Line>& lines);

// For each line, whether a transfer on some line that can run later may see the accumulator as this line leaves it.
std::vector<bool> find_lasting_results(const std::vector<Line>& lines);

}  // namespace snobol::alc
