// What the Tab key does with the text before the cursor.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::shell {

struct Completion {
  std::string insertion = {};             // What all the choices go on with; a tab where no name is being typed.
  std::vector<std::string> choices = {};  // In order.
};

// A word in column 1 is a label or a command, after which a tab is only a tab.
Completion complete(engine::Machine& machine, std::string_view before);

}  // namespace snobol::shell
