// Decides whether a match can have native code, and gathers what that code will rely on.
#pragma once

#include "engine/native/writer.hpp"

namespace snobol::engine::native {

struct PatternPlan {
  Steps* steps = nullptr;            // The plan's own copy, which nothing rebinds.
  std::vector<Steps*> callees = {};  // Of its calls, and of the variables that its unevaluated expressions now hold.
  std::vector<Object*> kept = {};
  std::vector<Symbol*> assigned_at_once = {};
  bool goes_back = false;      // Something in it may be tried again.
  bool logs_captures = false;  // They go on the trail. Otherwise each has slots of its own, and a plain variable.
};

// Nothing if the pattern is large, or needs the interpreter during the match. Temporaries hold the instruction's
// operands only if it `is_ready` to run; otherwise the pattern is the one that it last matched.
std::optional<PatternPlan> plan_match(Writer& code, const Instruction& match, bool is_ready);

// Whether native code takes the operand as it finds it: a literal or a count. Any other must stay what it was.
bool is_read_each_time(const Steps& steps, const Binding& binding);

// The pattern that the step calls; for an unevaluated variable, the one that it now holds. Null if there is none.
Pattern* pattern_called_by(const Step& step);

// The most that one pattern's code pushes between two checks for room.
constexpr std::size_t most_planned_steps = 2500;
constexpr std::size_t stack_margin = 48 * most_planned_steps;

}  // namespace snobol::engine::native
