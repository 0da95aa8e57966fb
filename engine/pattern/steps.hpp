// A pattern compiled for matching: a row of steps. Each step tests or moves the cursor and goes on to the next, and
// one that could also have done something else leaves a choice on the matcher's stack.
//
//   'A' | 'B'       choice L; literal A; jump E; L: literal B; E:
//   ARBNO(P)        L: repeat E; P; jump L; E:
//   SPAN(S) . X     mark; span S; capture X
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/pattern/pattern.hpp"
#include "engine/pattern/scanning.hpp"
#include "engine/public/match_events.hpp"

namespace snobol::engine {

struct State;

enum class StepKind : std::uint8_t {
  // These move the cursor in one way or fail. Their argument is `operand`, or `set`.
  literal,
  any,
  span,
  break_at,
  length,
  position,
  right_position,
  tab,
  right_tab,
  computed,  // The primitive `operation`, with the value of the expression `operand` as its argument.

  // These can be tried again for another length.
  shortest,
  longest,
  balanced,
  extend,  // Tried again, it passes one character and goes back to the step before.
  succeed,

  // These five have a `target`, and must stay together.
  back_reference,  // If text has been captured for the name `operand`, matches it and goes to `target`.
  choice,          // Goes on, or else goes to `target`.
  repeat,          // Goes to `target`, or else goes on.
  jump,            // To `target`.
  end_pass,        // Closes a frame, and jumps to `target` unless the cursor is where the frame was opened.

  fail,
  abort,
  fence,
  cut,  // Closes a frame, and forgets the choices made since it was opened.

  // A capture starts at the mark, or with `framed` where the innermost frame was opened. `operand` is a name, or an
  // expression that gives one.
  mark,
  open,
  capture,
  capture_at_once,
  cursor,
  replace_from,
  replace_to,

  deferred,  // Matches the value of the expression `operand`.
  call,      // Matches the pattern `operand`, which has steps of its own.
  finish,    // Returns from a call, or ends the match.
};

struct Step {
  StepKind kind = StepKind::finish;
  core::Operation operation = core::Operation::none;
  bool framed : 1 = false;
  bool guarded : 1 = false;        // In a step with a choice: what comes next must start with a character of `set`.
  bool variable : 1 = false;       // Its argument comes from a hole, and may differ from one match to the next.
  bool open_to_calls : 1 = false;  // It is a literal or a call, as the hole's value requires.
  bool exclusive : 1 = false;      // In a guarded choice: no later alternative can start with a character of `set`.
  std::uint8_t table = 0;   // In the first of many choices: which of Steps::tables leads past the barred ones, from 1.
  std::int32_t target = 0;  // In steps from this one. For `shortest`, the next step that tests anything, or 0.
  std::uint32_t need = 0;   // For the heuristics: the characters needed from here to the end,
  std::uint32_t after = 0;  // and from the next step to the end.
  Value operand = {};
  CharacterSet set = {};
};

// How an unanchored match finds the places where it is worth starting.
enum class Lead : std::uint8_t {
  anywhere,
  start_only,       // No later start can succeed.
  start_if_free,    // As start_only, unless the heuristics are on.
  position,         // The place that the leading step asks for.
  from_end,         // `Steps::tail` characters before the end, or at the run of the leading span that reaches there.
  text,             // The leading step's literal.
  member,           // A member of the leading step's set.
  first_character,  // A member of `Steps::first`.
};

// A hole, and what the steps have in it now.
struct Binding {
  const Value* source = nullptr;
  Value value = {};
  std::int32_t step = -1;  // None if the value was a pattern that has been flattened in with the rest.
};

// For each first byte, how many steps on is the first alternative that may start with it.
using ChoiceTable = std::array<std::uint16_t, 256>;

struct Steps : Object {
  static constexpr ObjectKind object_kind = ObjectKind::steps;

  Lead lead = Lead::anywhere;
  bool measured = false;          // Whether `need` and `after` are right for the present bindings.
  std::uint32_t suspended = 0;    // How many matches are waiting in these steps, which mustn't be rebound meanwhile.
  std::uint32_t uses = 0;         // It wraps.
  const Step* leading = nullptr;  // The first step that tests anything; null if shortcuts are off.
  std::vector<Step> row;
  std::vector<Binding> bindings;
  std::vector<ChoiceTable> tables;
  std::size_t tail = 0;
  // Up to this size of subject, matching without the heuristics gives the same result and is no slower. 0 is never.
  std::size_t longest_without_heuristics = 0;
  std::shared_ptr<const PatternPart> outline;  // Made when a watcher first needs it.
  std::optional<CharacterSet> first;           // With which any match starts, if that is known.

  std::size_t bytes() const {
    return sizeof(Steps) + row.capacity() * sizeof(Step) + bindings.capacity() * sizeof(Binding) +
           tables.capacity() * sizeof(ChoiceTable);
  }
};

// `holes` has the present values of the holes in the pattern. A pattern in a hole is flattened in, unless `calls`.
Steps* flatten(State& state, Value pattern, std::span<const Value* const> holes = {}, bool calls = false);

// Puts a primitive's argument, of any type that converts, into its step. Throws if it is wrong.
void set_argument(State& state, Step& step, Value argument);

// Converts the argument of a primitive to the integer or string that it needs. If it is wrong, this throws or gives
// failure, as the policies say.
Value primitive_argument(State& state, core::Operation operation, Value argument);

// As primitive_argument, but any wrong argument gives failure.
Value accepted_argument(State& state, core::Operation operation, Value argument);

StepKind step_for(core::Operation primitive);

// Works out the guards and the lead, which don't depend on the bindings.
void find_shortcuts(Heap& heap, Steps& steps);

// Tables take long to make, so they wait until the steps have been used a number of times.
void add_choice_tables(Steps& steps);

// Works out `need` and `after`.
void measure(Heap& heap, Steps& steps);

inline void count_use(Steps& steps) {
  constexpr std::uint32_t uses_before_tables = 64;
  if (++steps.uses == uses_before_tables && steps.tables.empty()) [[unlikely]]
    add_choice_tables(steps);
}

inline Steps* steps_of(State& state, Value pattern) {
  Steps*& steps = pattern.as<Pattern>()->steps;
  if (steps == nullptr) [[unlikely]]
    steps = flatten(state, pattern);
  return steps;
}

}  // namespace snobol::engine
