// Keywords, by their numbers: the engine's own come first, in the order of the enumeration.
#pragma once

#include "engine/machine/state.hpp"

namespace snobol::engine {

void initialize_keywords(State& state);

// The keyword's name as a value; failure if there is no such keyword.
Value find_keyword(State& state, std::string_view name);

Value read_keyword(State& state, std::size_t number);
void assign_keyword(State& state, std::size_t number, Value value);

// Sets one of the engine's keywords, assignable or not, and what depends on it.
void set_keyword(State& state, Keyword keyword, Value value);

std::int64_t statement_count(State& state);

// Whether the keyword tells of the statement before the present one.
bool is_about_last_statement(std::size_t number);

// Whether the node is such a keyword, or a literal with one's name in it, which may be compiled when it is too late
// to find out.
bool mentions_last_statement(const State& state, const core::Expression& node);

// Starts keeping track of the last statement, which costs a little for each one.
void remember_statements(State& state);

// While statements aren't remembered, the present and the last are whichever last called `attend`. This makes the
// present one right, and the last unknown.
void note_running_statement(State& state);

// Works out State::anchored and State::careful_calls again.
void update_modes(State& state);

}  // namespace snobol::engine
