// Chooses the columns for a program's fields, and writes its lines again.
//
// Bodies are placed first, then gotos, then remarks. Each step looks only at the fields' own text and at the steps
// before it, never at the blanks that it will replace. That is why a second pass changes nothing.
#pragma once

#include <string>
#include <vector>

#include "common/formatting/splitter.hpp"

namespace snobol::formatting {

struct NewLine {
  std::uint32_t number = 0;
  std::string text = {};  // In place of all that SourceFile::line gives.
};

std::vector<NewLine> lay_out(const SourceFile& source, const SplitProgram& program);

}  // namespace snobol::formatting
