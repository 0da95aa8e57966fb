// The dot commands of input and output, in the translator's neutral verbs.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::alc {

void explain_commands(translation::Draft& draft);

}  // namespace snobol::alc
