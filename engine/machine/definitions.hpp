// Giving meanings to the names of functions, operators and labels.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

// The pinned symbol for a name that the running program gave: folded and cut as it now says.
Symbol& symbol_for(State& state, std::string_view name);

Symbol& operator_symbol(State& state, char symbol, int operands);

// Null makes the name undefined.
void bind_function(State& state, Symbol& symbol, Function* function);

void bind_label(State& state, Symbol& symbol, const Statement* statement);

void define_record_type(State& state, RecordType type);

}  // namespace snobol::engine
