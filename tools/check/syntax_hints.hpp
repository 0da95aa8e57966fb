// Hints for syntax errors. A parser knows where it stopped, but seldom what was meant, so each rule here looks at the
// whole line for one kind of mistake. Where a rule can mend the line, it speaks only if the dialect accepts the result.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

// A rule's hint takes the place of the front end's, except where that names damaged text.
void add_syntax_hints(Diagnostics& diagnostics, const SourceFiles& files, const Language& language);

}  // namespace snobol::check
