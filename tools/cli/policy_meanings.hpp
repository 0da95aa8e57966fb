// What each key of `--set` means, for `snobol dialects`.
#pragma once

#include <string_view>

namespace snobol::cli {

std::string_view meaning_of_policy(std::string_view key);

}  // namespace snobol::cli
