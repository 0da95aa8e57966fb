// Runs each statement as it is typed, and keeps its variables, labels and functions.
#pragma once

#include "tools/shell/session.hpp"

namespace snobol::shell {

engine::Outcome run_repl(Session& session, const ShellStyle& style, const std::vector<std::string>& files);

}  // namespace snobol::shell
