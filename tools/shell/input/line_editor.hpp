// Editing, history and completion on the terminal, through libedit.
#pragma once

#include "tools/shell/input/line_input.hpp"

namespace snobol::shell {

// Null if the library or the terminal can't be opened. `lines` is the channel on the same terminal.
std::unique_ptr<LineInput> open_line_editor(engine::Machine& machine, std::shared_ptr<engine::Channel> lines);

}  // namespace snobol::shell
