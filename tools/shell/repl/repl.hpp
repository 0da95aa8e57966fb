// Runs each statement as it is typed, and keeps its variables, labels and functions.
#pragma once

#include "tools/shell/session.hpp"

namespace snobol::shell {

struct ReplStyle {
  bool answers = false;  // With Success or Failure; it then also has `= EXPRESSION` and the function SLOAD.
  std::string_view end_word = "END";
};

engine::Outcome run_repl(Session& session, const ReplStyle& style, const std::vector<std::string>& files);

}  // namespace snobol::shell
