// The four names of section 8, and the choosing of their media, in the translator's neutral verbs.
#pragma once

#include "common/translation/analysis/values.hpp"

namespace snobol::sds930 {

// What the calls of .INPUT and .OUTPUT are named until they are explained.
constexpr std::string_view select_input = "#SELECT_INPUT";
constexpr std::string_view select_output = "#SELECT_OUTPUT";

// The associations as if there were only the console, which is enough to tell what values a program has.
void expect_console(translation::Draft& draft);

void explain_media(translation::Draft& draft, const translation::Values& values);

}  // namespace snobol::sds930
