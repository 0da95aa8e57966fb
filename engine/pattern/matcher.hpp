// The matcher runs steps against a subject.
//
// It never calls the interpreter. When it needs an unevaluated expression's value it returns, and is resumed with that
// value. All that it must remember is in a Match and on the trail, a stack in the heap, so matches and calls can nest
// in each other as deeply as memory allows.
#pragma once

#include "engine/pattern/steps.hpp"

namespace snobol::engine {

struct Instruction;

// One entry of the trail. Going back pops entries until one offers another way on.
struct TrailEntry {
  // The order matters: the kinds that offer another way come first.
  enum class Kind : std::uint8_t {
    choice,          // Go to `step`, with this cursor, mark and context.
    retry_first,     // Try `step` for a second length.
    retry_again,     // Try `step` for a third or later length.
    captured,        // The text from `start` to `cursor` is to be assigned by `step` if the match succeeds.
    frame,           // A capture, a pass or a fence that was opened at `cursor`.
    call,            // The frame of the pattern `callee`, which `step` called.
    mismatched,      // For the heuristics: what is above was tried because something else mismatched.
    extended_once,   // For the heuristics: `step` has made its break go on once,
    extended_again,  // or more often.
    limits,          // For the heuristics: the `limit` and the `room` before a call or a return changed them.
  };

  const Step* step = nullptr;
  union {
    std::size_t cursor = 0;
    std::size_t limit;
  };
  union {
    std::size_t mark = 0;
    std::size_t start;
    std::size_t room;
    Steps* callee;
  };
  std::uint32_t context = 0;  // The frame that was innermost, by its place on the trail counting from 1.
  Kind kind = Kind::choice;

  static TrailEntry place(Kind kind, const Step* step, std::size_t cursor, std::size_t mark, std::uint32_t context) {
    return {.step = step, .cursor = cursor, .mark = mark, .context = context, .kind = kind};
  }
  static TrailEntry capture(const Step& step, std::size_t start, std::size_t end) {
    return {.step = &step, .cursor = end, .start = start, .kind = Kind::captured};
  }
  static TrailEntry call(const Step& step, std::size_t cursor, Steps* callee, std::uint32_t context) {
    return {.step = &step, .cursor = cursor, .callee = callee, .context = context, .kind = Kind::call};
  }
  static TrailEntry limits(std::size_t limit, std::size_t room) {
    return {.limit = limit, .room = room, .kind = Kind::limits};
  }
};

enum class Progress : std::uint8_t {
  failed,
  matched,
  needs_value,  // Of SuspendedMatch::awaited.
  paused,       // So that a trace function can run.
};

struct Match {
  // Why it last stopped.
  enum class Phase : std::uint8_t {
    fresh,
    evaluating,     // For the value of a step's expression.
    traced,         // For the trace of an immediate assignment.
    naming,         // It has succeeded, and needs the name that a capture assigns to.
    traced_naming,  // It has succeeded, and a capture's assignment is being traced.
  };

  Value subject;
  Steps* steps = nullptr;
  const Instruction* instruction = nullptr;
  bool anchored = false;
  bool heuristics = false;
  bool is_general = false;  // The subject has characters of several bytes, or the match is being watched.
  Phase phase = Phase::fresh;

  // What matched: in characters while the match runs, and in bytes once it is over.
  std::size_t from = 0;
  std::size_t to = 0;
};

// A match that is waiting.
struct SuspendedMatch : Match {
  Value awaited;
  const Step* step = nullptr;
  std::size_t cursor = 0;
  std::size_t mark = 0;
  std::size_t limit = 0;
  std::size_t room = 0;
  std::size_t base = 0;  // Where its part of the trail starts.
  std::size_t top = 0;
  std::size_t next_to_name = 0;
  std::uint32_t context = 0;
};

// Unless these end the match, they leave it on top of State::suspended.
Progress start_match(State& state, Match& match);
Progress resume_match(State& state, Match& match, Value awaited);

// Drops the innermost waiting match.
void abandon_match(State& state);

}  // namespace snobol::engine
