// The names that lowering makes up. No program can write them. It can't compute those of the variables either, since
// a computed name that starts with @ is followed a level further.
#pragma once

#include <string_view>

namespace snobol::alc {

namespace hidden {
constexpr std::string_view test_accumulator = "@TEST";  // 0 or null for success, -1 for failure.
constexpr std::string_view push_down_list = "@STACK";   // Return labels of one length, the newest last.
constexpr std::string_view return_label = "@BACK";
constexpr char label_mark = ';';  // Starts each made-up label.
constexpr std::string_view exit_label = ".END";

// Functions that raise the errors of the push-down list.
constexpr std::string_view list_empty = ".EMPTY";
constexpr std::string_view list_full = ".FULL";
}  // namespace hidden

// The policy for the most addresses on the push-down list; 0 is no limit.
constexpr std::string_view push_down_policy = "max-push-down";

}  // namespace snobol::alc
