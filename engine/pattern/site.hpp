// A pattern written in a statement. It is flattened once, and before each match the values of its variable operands
// are put into the steps, if they have changed.
#pragma once

#include "engine/pattern/steps.hpp"

namespace snobol::engine {

struct Site {
  Value tree = {};
  std::span<const Value* const> holes = {};  // Where each operand is to be found.
  Steps* steps = nullptr;
  int flattenings = 0;
  Site* next = nullptr;  // In its unit, for the collector.
};

Steps* rebind(State& state, Site& site);

inline Steps* bound_steps(State& state, Site& site) {
  if (site.steps == nullptr) [[unlikely]]
    return rebind(state, site);
  for (const Binding& binding : site.steps->bindings) {
    if (!binding.source->same_bits(binding.value)) return rebind(state, site);
  }
  return site.steps;
}

}  // namespace snobol::engine
