#include "engine/pattern/site.hpp"

#include "engine/machine/state.hpp"

namespace snobol::engine {
namespace {

// After this many, the patterns in the holes keep changing, and are called instead of flattened in.
constexpr int most_flattenings = 4;

bool fits(const Step& step, Value value) {
  return value.is_text() || !step.variable || (step.open_to_calls && value.type() == Type::pattern);
}

bool have_same_length(State& state, Value one, Value other) {
  CharacterIndex& characters = state.heap.characters;
  return one.is_string() && one.same_shape(other) && characters.is_plain(one) && characters.is_plain(other);
}

bool bind_in_place(State& state, Steps& steps) {
  for (Binding& binding : steps.bindings) {
    const Value value = *binding.source;
    if (value.same_bits(binding.value)) continue;
    if (binding.step < 0) return false;
    Step& step = steps.row[static_cast<std::size_t>(binding.step)];
    if (!fits(step, value)) return false;
    const Value before = step.operand;
    set_argument(state, step, value);
    binding.value = value;
    if (!have_same_length(state, before, step.operand)) steps.measured = false;
  }
  return true;
}

}  // namespace

Steps* rebind(State& state, Site& site) {
  if (site.steps != nullptr && site.steps->suspended == 0) {
    if (bind_in_place(state, *site.steps)) return site.steps;
    if (site.flattenings <= most_flattenings) ++site.flattenings;
  }
  site.steps = flatten(state, site.tree, site.holes, site.flattenings > most_flattenings);
  if (site.joins_text) {  // Its operands must be checked again when the limit changes.
    const Value& limit = state.keyword_value(Keyword::longest_string);
    site.steps->bindings.push_back({&limit, limit});
  }
  return site.steps;
}

}  // namespace snobol::engine
