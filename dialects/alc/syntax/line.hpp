// A line of the program, half lowered. Its action is in core terms already, but its transfer still tests the test
// accumulator, and the push-down list is still an action of its own. `lower_control` takes both away.
#pragma once

#include "common/core/program.hpp"

namespace snobol::alc {

namespace macro {
struct AssemblyLine;
}

enum class Action {
  none,   // Only a label or a transfer.
  plain,  // It can't fail, and leaves the test accumulator alone.
  test,   // Its success or failure sets the test accumulator.
  push_and_jump,
  pop_and_jump,
  pop,
  exit,
  macro,  // An assembled line, whose statement is complete.
  // These three are for the reader.
  end,
  macro_mode,
  snobol_mode,
};

struct Line {
  Action action = Action::none;
  core::Statement statement = {};
  core::Goto callee = {};                                    // Of .PUSHJ.
  std::shared_ptr<const macro::AssemblyLine> assembly = {};  // Of a MACRO line.
};

}  // namespace snobol::alc
