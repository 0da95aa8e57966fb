// Explains a SNOBOL4 program's line-by-line files to a dialect that has only strings.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::snobol4_family {

// Where a program opens by giving its console records of other lengths, as a translation does, those become the lengths
// in the source's policies and the calls go.
void take_record_lengths(translation::Draft& draft, const std::string& error_variable);

// Turns calls of INPUT, OUTPUT, DETACH and ENDFILE into neutral verbs, where the variable is plain in the text, and
// adds to the draft's associations. `console` is the routine that reads standard input. Other such calls are left as
// they are.
void explain_files_as_strings(translation::Draft& draft, const std::string& console);

}  // namespace snobol::snobol4_family
