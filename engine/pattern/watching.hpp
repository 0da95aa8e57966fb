// Turns what the matcher does into events for the machine's watcher. The matcher makes one of these for each.
#pragma once

#include "engine/pattern/matcher.hpp"
#include "engine/pattern/primitives.hpp"

namespace snobol::engine {

struct MatchWatch {
  State& state;
  const Match& match;
  std::span<const TrailEntry> trail;
  std::uint32_t context;
  std::size_t cursor;

  void begin() const;
  void start() const;
  void step(const Step& step, std::size_t from, Signal signal) const;  // It began at `from`.
  void capture(const Step& step, Value text) const;
  void assignment(const Step& step, Value name, Value value) const;
  void retreat(const Step& step, bool is_choice) const;
  void give_up() const;
  void end(Signal signal) const;

 private:
  MatchEvent event(MatchEvent::Kind kind, const Step* step = nullptr) const;
  Steps& steps_holding(const Step& step) const;
};

}  // namespace snobol::engine
