// The executive of SDS 930 Snobol (section 9 of its manual): an editor after QED that compiles what is entered, runs
// direct statements, and stops at breakpoints.
#pragma once

#include "tools/shell/session.hpp"

namespace snobol::shell {

engine::Outcome run_executive(Session& session, const std::vector<std::string>& files);

}  // namespace snobol::shell
