// Which dialect a program is in. The first of these decides: the flag, a comment in the program, the name that the
// command was started by, and the program's extension.
#pragma once

#include "tools/cli/command.hpp"

namespace snobol::cli {

// `path` may be empty. Without `may_read`, the program is left unread and its comments have no say.
const Dialect& choose_dialect(const Command& command, std::string_view flag, const std::string& path,
                              bool may_read = true);

// The one that a comment near the start of these bytes names; null if there is none.
const Dialect* named_by_comment(const DialectRegistry& dialects, std::string_view bytes);

// Puts the options of `snobol run` in place of those that only the chosen dialect's own system has.
void explain_options(Command& command, const Options& own);

}  // namespace snobol::cli
