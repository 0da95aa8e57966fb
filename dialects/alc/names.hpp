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

// Functions of a program that has MACRO lines, whose push-down list the 36-bit machine keeps.
constexpr std::string_view execute = ".XCT";
constexpr std::string_view destination = ".JRST";
constexpr std::string_view push = ".PUSHJ";
constexpr std::string_view pop_and_jump = ".POPJ";
constexpr std::string_view pop = ".POP";
}  // namespace hidden

// The policy for the most addresses on the push-down list; 0 is no limit.
constexpr std::string_view push_down_policy = "max-push-down";

// A shell says by this policy how many statements it has compiled before a fragment.
constexpr std::string_view earlier_statements_policy = "earlier-statements";

}  // namespace snobol::alc
