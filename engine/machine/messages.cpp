#include "engine/public/messages.hpp"

#include "engine/machine/state.hpp"

namespace snobol::engine {

Vocabulary vocabulary_of(Machine& machine) {
  constexpr std::size_t most_variables = 10'000;  // A program may have made millions by indirection.
  State& state = state_of(machine);
  Vocabulary words;
  state.symbols.for_each([&](const Symbol& symbol) {
    if (const Function* function = symbol.function) {
      words.functions[symbol.name] = {function->parameters, function->form == Function::Form::builtin,
                                      function->operation, function->rebinds};
    }
    if (symbol.label != nullptr || symbol.transfer) words.labels.insert(symbol.name);
    if (symbol.watch && symbol.watch->source) words.inputs.insert(symbol.name);
    if (symbol.watch && symbol.watch->sink) words.outputs.insert(symbol.name);
    if (!symbol.value.is_null() && words.with_values.size() < most_variables) words.with_values.insert(symbol.name);
  });
  for (const KeywordSlot& slot : state.keywords) {
    if (slot.name.empty()) continue;
    words.keywords.insert(slot.name);
    if (!slot.assignable) words.protected_keywords.insert(slot.name);
  }
  return words;
}

void set_colour(Machine& machine, Colour colour) { state_of(machine).coloured = colour == Colour::on; }
Colour colour_of(const Machine& machine) { return state_of(machine).coloured ? Colour::on : Colour::off; }

}  // namespace snobol::engine
