// A shell command that this process has started.
#pragma once

#include <sys/types.h>

#include "engine/io/interrupts.hpp"

namespace snobol::engine {

struct Child {
  pid_t process = 0;        // 0 if it couldn't be started.
  bool takes_data = false;  // It reads what the program writes.

  // Starts it in `folder`, with a descriptor in place of its standard input or output unless that is -1.
  static Child start(const std::string& command, const std::string& folder, int input, int output);

  // Its exit status, or 128 and the signal that ended it. If an interrupt ends the wait there is none, and the command
  // is asked to terminate, unless it has data of ours to finish with.
  std::optional<int> wait(Interrupts& interrupts) const;
};

}  // namespace snobol::engine
