// For `translate --verify`: runs a program among real files, without letting it near the user's own.
#pragma once

#include <filesystem>

#include "tools/translate/verification.hpp"

namespace snobol::cli {

// In a new scratch folder that starts with the trial's files, and is all that the program can reach.
translation::Run run_in_scratch_folder(const Dialect& dialect, const Policies& policies, Parsed parsed,
                                       const translation::Trial& trial);

// Those files of the folder `home` whose names are in the text.
std::map<std::string, std::string> files_named_in(const std::filesystem::path& home, std::string_view text);

}  // namespace snobol::cli
