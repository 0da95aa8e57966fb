// The keys of the policies that only this dialect has.
#pragma once

#include <string_view>

namespace snobol::snobol3::own_policy {

constexpr std::string_view strict_columns = "strict-columns";      // Read columns 1 to 72 only.
constexpr std::string_view carriage_control = "carriage-control";  // Start printed lines with six blanks.

// For these, 0 is no limit.
constexpr std::string_view punch_record = "punch-record";    // Characters on a punched card.
constexpr std::string_view file_record = "file-record";      // In a record of another file; 0 also stops the padding.
constexpr std::string_view max_arguments = "max-arguments";  // With the local names, in one definition.
constexpr std::string_view max_trace = "max-trace";          // Characters in one trace message.
constexpr std::string_view max_errors = "max-errors";        // Syntax errors in a program that still runs.

}  // namespace snobol::snobol3::own_policy
