#include "engine/machine/variables.hpp"

#include "engine/machine/attention.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/tracing.hpp"

namespace snobol::engine {
namespace {

constexpr int longest_chain = 100000;
constexpr std::size_t bytes_for_associations = 256;  // A source and a sink, whose sizes only the dialect knows.

Value significant_part(const State& state, Value text) {
  const auto significant = static_cast<std::size_t>(state.policies.names.significant);
  return significant != 0 && text.size() > significant ? text.slice(0, significant) : text;
}

// Each mark in front of a computed name is one more indirection.
Value follow_chain(State& state, Value text) {
  const std::string_view marks = state.policies.names.chain_marks;
  for (int owed = 0, links = 0;; ++links) {
    if (links > longest_chain) throw Exception{Fault::stack_overflow, "this chain of indirections never ends"};
    if (text.is_null()) throw Exception{Fault::null_name};
    if (marks.find(text.view().front()) != std::string_view::npos) {
      text = text.slice(1, text.size() - 1);
      ++owed;
    } else if (owed-- > 0) {
      const Symbol* link = state.symbols.find(significant_part(state, text), state.fold_case);
      text = link == nullptr ? Value() : to_string(state, link->value);
    } else {
      return significant_part(state, text);
    }
  }
}

// Reading or writing may detach the association that is doing it, so each holds its own reference.
[[gnu::flatten]] Value read_record(State& state, const Watch& watch) {
  check_interrupt(state);
  const Value record = std::shared_ptr(watch.source)->read(state);
  state.counters.reads += record.is_failure() ? 0 : 1;
  return record;
}

[[gnu::flatten]] void write_record(State& state, const Watch& watch, Value value) {
  check_interrupt(state);
  ++state.counters.writes;
  std::shared_ptr(watch.sink)->write(state, value);
}

bool reads(State& state, const Watch& watch) { return watch.source && state.setting(Keyword::input) != 0; }
bool writes(State& state, const Watch& watch) { return watch.sink && state.setting(Keyword::output) != 0; }

Value read_input(State& state, const Watch& watch, Value name) {
  if (!reads(state, watch)) return peek(state, name);
  const Value record = read_record(state, watch);
  if (record.is_failure()) return record;
  (name.type() == Type::variable_name ? name.as<Symbol>()->value : element_named(name)) = record;
  return record;
}

// A trace function for the access runs after the instruction, or at the latest before the next statement.
Value read_watched(State& state, const Watch& watch, Value name) {
  if (!watch.access_trace) return read_input(state, watch, name);
  const Value value = read_input(state, watch, name);
  const Watch* now = find_watch(state, name);
  if (!value.is_failure() && now != nullptr && now->access_trace) trace_value(state, *now->access_trace, name, value);
  state.ask_for_attention();
  return value;
}

void notify_watch(State& state, Value name, Value value) {
  const Watch* watch = find_watch(state, name);
  const bool traces_first = state.policies.reporting.traces_before_output;
  if (traces_first && watch != nullptr && watch->trace) trace_value(state, *watch->trace, name, value);
  if (watch != nullptr && writes(state, *watch)) {
    write_record(state, *watch, value);
    watch = find_watch(state, name);
  }
  if (!traces_first && watch != nullptr && watch->trace) trace_value(state, *watch->trace, name, value);
}

Value name_in_array(const State& state, Array& array, Arguments subscripts) {
  const bool lacks_some = subscripts.size() < array.rank && state.policies.structures.needs_every_subscript;
  if (subscripts.size() > array.rank || lacks_some) throw Exception{Fault::too_many_arguments};
  std::size_t place = 0;
  bool inside = true;
  for (std::size_t axis = 0; axis < array.rank; ++axis) {
    const Dimension dimension = array.dimensions()[axis];
    const std::int64_t subscript = axis < subscripts.size() ? to_integer(state, subscripts[axis]) : 0;
    const std::uint64_t offset = static_cast<std::uint64_t>(subscript) - static_cast<std::uint64_t>(dimension.lower);
    inside &= offset < dimension.extent;
    place = static_cast<std::size_t>(place * dimension.extent + offset);
  }
  return inside ? element_name(&array, Array::first + place) : Value::failure();
}

}  // namespace

Symbol* look_up_symbol(State& state, Value text, bool create) {
  const Value spelling = text;
  const bool may_remember = state.policies.names.chain_marks.empty();  // A chain depends on variables.
  text = to_string(state, text);
  if (!state.plain_names) {
    if (!may_remember || state.policies.names.significant != 0) text = follow_chain(state, text);
    if (!state.fold_case && state.policies.names.swaps_case) text = shown_name(state, text.view());
  }
  if (text.is_null()) throw Exception{Fault::null_name};
  Symbol* symbol = create ? state.symbols.intern(text, state.fold_case) : state.symbols.find(text, state.fold_case);
  if (symbol != nullptr && state.limits.optimize && may_remember) state.known_names.add(spelling, *symbol);
  return symbol;
}

Value resolve_name(State& state, Value name) {
  return name.is_name() ? name : variable_name(find_symbol(state, name, true));
}

Value expose_name(State& state, Value name) {
  if (state.policies.names.are_values) return name;
  if (name.type() == Type::keyword_name && !state.keywords[name.size()].assignable) {
    throw Exception{Fault::not_a_variable, "this keyword is protected"};
  }
  return name.type() == Type::variable_name ? state.heap.strings.make(name.as<Symbol>()->name) : name;
}

Value peek(State& state, Value name) {
  if (name.type() == Type::variable_name) return name.as<Symbol>()->value;
  return name.type() == Type::element_name ? element_named(name) : read_keyword(state, name.size());
}

Value read_variable(State& state, Symbol& variable) {
  const Watch* watch = variable.watch.get();
  if (watch == nullptr) return variable.value;
  if (watch->access_trace || !reads(state, *watch)) return read_watched(state, *watch, variable_name(&variable));
  const Value record = read_record(state, *watch);
  return record.is_failure() ? record : variable.value = record;
}

Value fetch(State& state, Value name) {
  if (!name.is_name()) {
    Symbol* variable = find_symbol(state, name, false);
    if (variable == nullptr) return {};
    name = variable_name(variable);
  }
  const Watch* watch = find_watch(state, name);
  if (watch == nullptr || (watch->source && !watch->source->reads_indirectly())) return peek(state, name);
  return read_watched(state, *watch, name);
}

void assign(State& state, Value name, Value value) {
  name = resolve_name(state, name);
  if (name.type() == Type::keyword_name) return assign_keyword(state, name.size(), value);
  if (name.type() == Type::variable_name) {
    name.as<Symbol>()->value = value;
    if (!name.as<Symbol>()->watch) return;
  } else {
    element_named(name) = value;
  }
  notify_watch(state, name, value);
}

void notify(State& state, Symbol& variable) {
  const Watch* watch = variable.watch.get();
  if (watch != nullptr && !watch->trace && writes(state, *watch)) return write_record(state, *watch, variable.value);
  notify_watch(state, variable_name(&variable), variable.value);
}

Watch* find_watch(State& state, Value name) {
  if (name.type() == Type::variable_name) return name.as<Symbol>()->watch.get();
  if (name.type() != Type::element_name || !name.as<Object>()->watched) return nullptr;
  const auto found = state.element_watches.find({name.as<Object>(), name.size()});
  return found == state.element_watches.end() ? nullptr : &found->second;
}

Watch& make_watch(State& state, Value name) {
  if (name.type() == Type::keyword_name) throw Exception{Fault::illegal_argument};
  if (Watch* watch = find_watch(state, name)) return *watch;
  if (name.type() == Type::variable_name) state.revoke_native(name.as<Symbol>()->never_watched);
  Watch watch;
  watch.charge.set(state.heap.budget, sizeof(Watch) + bytes_for_associations);
  if (name.type() == Type::variable_name)
    return *(name.as<Symbol>()->watch = std::make_unique<Watch>(std::move(watch)));
  auto* owner = name.as<Object>();
  owner->watched = true;
  if (owner->kind == ObjectKind::array) static_cast<Array*>(owner)->simple = {};
  return state.element_watches[{owner, name.size()}] = std::move(watch);
}

void drop_watch_if_empty(State& state, Value name) {
  const Watch* watch = find_watch(state, name);
  if (watch == nullptr || !watch->empty()) return;
  if (name.type() == Type::variable_name) {
    name.as<Symbol>()->watch = nullptr;
  } else {
    state.element_watches.erase({name.as<Object>(), name.size()});
  }
}

Value name_element(State& state, Value aggregate, Arguments subscripts) {
  if (aggregate.type() == Type::array) return name_in_array(state, *aggregate.as<Array>(), subscripts);
  if (aggregate.type() != Type::table) throw Exception{Fault::bad_subscript};
  if (subscripts.size() > 1) throw Exception{Fault::too_many_arguments};
  if (!state.limits.optimize) aggregate.as<Table>()->last_key = Value::failure();
  const std::uint32_t entry =
      aggregate.as<Table>()->entry_for(state.heap, subscripts.empty() ? Value() : subscripts[0]);
  return entry == HashIndex::none ? Value::failure() : element_name(aggregate.as<Table>(), entry);
}

Value fetch_element(State& state, Value aggregate, Arguments subscripts) {
  if (aggregate.type() == Type::table && subscripts.size() == 1 && !state.policies.structures.reading_adds_key) {
    Table& table = *aggregate.as<Table>();
    if (table.entry_for<false>(state.heap, subscripts[0]) == HashIndex::none) return table.absent;
  }
  const Value name = name_element(state, aggregate, subscripts);
  if (name.is_failure()) return aggregate.type() == Type::table ? Value() : name;
  return name.as<Object>()->watched ? fetch(state, name) : element_named(name);
}

Value name_element_to_store(State& state, Value aggregate, Arguments subscripts) {
  const Value name = name_element(state, aggregate, subscripts);
  if (name.is_failure() && aggregate.type() == Type::table) throw Exception{Fault::not_a_variable};
  return name;
}

}  // namespace snobol::engine
