// Fetching and storing through names, with the associations and traces that go with them.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// A name as it is, or the name of the variable that a string or a number spells.
Value resolve_name(State& state, Value name);

Symbol* look_up_symbol(State& state, Value text, bool create);

// The symbol that a computed name spells, after any chain of indirections; null if there is none and not `create`.
[[gnu::always_inline]] inline Symbol* find_symbol(State& state, Value text, bool create) {
  if (text.type() == Type::variable_name) return text.as<Symbol>();
  Symbol* known = state.known_names.find(text);
  return known != nullptr ? known : look_up_symbol(state, text, create);
}

// A name as the program sees it: a variable's is a string.
Value expose_name(State& state, Value name);

// The value, after any input; failure at the end of a file.
Value fetch(State& state, Value name);
Value read_variable(State& state, Symbol& variable);

// The value, with no input.
Value peek(State& state, Value name);

void assign(State& state, Value name, Value value);

// Output and tracing, after a store into a variable that has a watch.
void notify(State& state, Symbol& variable);

Watch* find_watch(State& state, Value name);
Watch& make_watch(State& state, Value name);
void drop_watch_if_empty(State& state, Value name);

// The name of an element; failure if a subscript is out of bounds, or absent from a frozen table.
Value name_element(State& state, Value aggregate, Arguments subscripts);

// The element's value, or failure.
Value fetch_element(State& state, Value aggregate, Arguments subscripts);

// As name_element, but a key that a frozen table lacks is an error.
Value name_element_to_store(State& state, Value aggregate, Arguments subscripts);

}  // namespace snobol::engine
