// Puts the matcher's events into words. The command line, the debugger and the playground all show these steps.
#pragma once

#include "engine/public/machine.hpp"
#include "tools/match_trace/pattern_text.hpp"

namespace snobol::match_trace {

struct Capture {
  std::string name;
  std::string text;
};

// Its views last until the watcher returns.
struct MatchStep {
  engine::MatchEvent::Kind kind = {};
  std::string_view subject = {};
  std::size_t start = 0;          // In bytes: where the present attempt began,
  std::size_t cursor = 0;         // and where it has got to.
  std::string_view pattern = {};  // The whole one, or one that it has entered.
  Span part = {};                 // Empty if the step is about no one part.
  std::string words = {};
  std::span<const Capture> captures = {};  // Those that will be assigned if the match succeeds from here.
  std::size_t nesting = 0;                 // How many other matches are waiting for this one.
  engine::Location location = {};
  std::string_view text = {};  // What has matched, up to the cursor; or what is captured or assigned,
  std::string name = {};       // and to what.
};

// Has `listener` told of every step of every match, or of none if it is empty. The machine must not optimise.
void narrate_matches(engine::Machine& machine, std::function<void(const MatchStep&)> listener);

// The step as a line: the subject with a caret at the cursor, and the words.
std::string line_for(const MatchStep& step);

// Prints each step on the machine's standard error.
void print_matches(engine::Machine& machine);

}  // namespace snobol::match_trace
