// The Machine's methods for values, variables and keywords.
#include <algorithm>
#include <range/v3/algorithm/sort.hpp>

#include "engine/machine/conversions.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/keywords.hpp"
#include "engine/machine/variables.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

void sort_by_name(std::vector<NamedValue>& list) { ranges::sort(list, {}, &NamedValue::name); }

}  // namespace

Host& Machine::host() { return state_of(*this).system_host; }
Files& Machine::files() { return state_of(*this).channels; }
const Policies& Machine::policies() const { return state_of(*this).policies; }
const Invocation& Machine::invocation() const { return state_of(*this).invocation; }
const Limits& Machine::limits_asked() const { return state_of(*this).limits; }
Runtime& Machine::any_runtime() { return *state_of(*this).dialect_runtime; }
Location Machine::location() const { return location_of(running_instruction(state_of(*this))); }

Counters Machine::counters() const {
  const State& state = state_of(*this);
  Counters counters = state.counters;
  counters.statements = static_cast<std::uint64_t>(state.statements());
  counters.failures = state.failures;
  counters.matches = state.matches;
  return counters;
}

Value Machine::make_string(std::string_view text) {
  const std::uint64_t longest = state_of(*this).longest_string;
  if (text.size() > longest && policies().strings.size_of(text) > longest) string_overflow();
  return state_of(*this).heap.strings.make(text);
}

std::string_view Machine::text(Value value) { return to_string(state_of(*this), value).view(); }
std::string_view Machine::image(Value value) {
  return (value.is_string() ? value : image_of(state_of(*this), value)).view();
}
std::string_view Machine::type_name(Value value) { return type_name_of(value); }
std::int64_t Machine::integer(Value value) { return to_integer(state_of(*this), value); }

[[gnu::flatten]] std::optional<Value> Machine::to_number(Value value) {
  const Value number = engine::to_number(state_of(*this), value);
  return number.is_failure() ? std::nullopt : std::optional(number);
}

Value Machine::invoke(core::Operation operation, std::initializer_list<Value> operands) {
  std::array<Value, 3> padded;  // No operation has more that may be left out.
  const auto wanted = static_cast<std::size_t>(std::max(0, core::operand_count(operation)));
  if (operands.size() >= wanted) return native_for(operation)(*this, operands);
  std::copy(operands.begin(), operands.end(), padded.begin());
  return native_for(operation)(*this, std::span(padded).first(wanted));
}

Value Machine::get(std::string_view name) { return symbol_for(state_of(*this), name).value; }
void Machine::set(std::string_view name, Value value) { symbol_for(state_of(*this), name).value = value; }
Value Machine::name(Value spelling) { return expose_name(state_of(*this), resolve_name(state_of(*this), spelling)); }
Value Machine::fetch(Value name) { return engine::fetch(state_of(*this), name); }
void Machine::assign(Value name, Value value) { engine::assign(state_of(*this), name, value); }

std::vector<NamedValue> Machine::variables() {
  std::vector<NamedValue> list;
  state_of(*this).symbols.for_each([&](const Symbol& symbol) {
    if (!symbol.value.is_null()) list.push_back({symbol.name, symbol.value});
  });
  sort_by_name(list);
  return list;
}

std::vector<std::string> Machine::names() {
  std::vector<std::string> list;
  state_of(*this).symbols.for_each([&](const Symbol& symbol) { list.push_back(symbol.name); });
  return list;
}

void Machine::associate_input(Value name, std::shared_ptr<Source> source) {
  State& state = state_of(*this);
  name = resolve_name(state, name);
  if (source && name.type() == Type::variable_name) state.assumptions.before_input(*name.as<Symbol>());
  make_watch(state, name).source = std::move(source);
  drop_watch_if_empty(state, name);
}

void Machine::associate_output(Value name, std::shared_ptr<Sink> sink) {
  State& state = state_of(*this);
  name = resolve_name(state, name);
  make_watch(state, name).sink = std::move(sink);
  drop_watch_if_empty(state, name);
}

std::shared_ptr<Source> Machine::source_of(Value name) {
  const Watch* watch = find_watch(state_of(*this), resolve_name(state_of(*this), name));
  return watch == nullptr ? nullptr : watch->source;
}

std::shared_ptr<Sink> Machine::sink_of(Value name) {
  const Watch* watch = find_watch(state_of(*this), resolve_name(state_of(*this), name));
  return watch == nullptr ? nullptr : watch->sink;
}

void Machine::detach_if(const std::function<bool(const Source*, const Sink*)>& wanted) {
  const auto emptied = [&](Watch& watch) {
    if (watch.source && wanted(watch.source.get(), nullptr)) watch.source = nullptr;
    if (watch.sink && wanted(nullptr, watch.sink.get())) watch.sink = nullptr;
    return watch.empty();
  };
  State& state = state_of(*this);
  state.symbols.for_each([&](Symbol& symbol) {
    if (symbol.watch && emptied(*symbol.watch)) symbol.watch = nullptr;
  });
  for (auto& [place, watch] : state.element_watches) emptied(watch);
}

void Machine::name_keyword(std::string_view name, Keyword keyword) {
  state_of(*this).keywords[static_cast<std::size_t>(keyword)].name = name;
}

void Machine::define_keyword(std::string_view name, Value value, bool assignable) {
  State& state = state_of(*this);
  const Value known = find_keyword(state, name);
  KeywordSlot& slot = known.is_failure() ? state.keywords.emplace_back() : state.keywords[known.size()];
  slot = {value, std::string(name), assignable};
}

void Machine::allow_assignment(Keyword keyword) {
  state_of(*this).keywords[static_cast<std::size_t>(keyword)].assignable = true;
}

Value Machine::keyword(Keyword keyword) { return read_keyword(state_of(*this), static_cast<std::size_t>(keyword)); }
void Machine::set_keyword(Keyword keyword, Value value) { engine::set_keyword(state_of(*this), keyword, value); }

std::vector<NamedValue> Machine::assignable_keywords() {
  std::vector<NamedValue> list;
  for (const KeywordSlot& slot : state_of(*this).keywords) {
    if (slot.assignable && !slot.name.empty()) list.push_back({slot.name, slot.value});
  }
  sort_by_name(list);
  return list;
}

std::string Machine::set_error_label(std::string_view label) {
  State& state = state_of(*this);
  const Symbol* before = std::exchange(state.error_label, label.empty() ? nullptr : &symbol_for(state, label));
  return before == nullptr ? std::string() : before->name;
}

void Machine::set_exact_division(bool exact) { state_of(*this).policies.integers.exact_division = exact; }

void Machine::anchor_this_statement(bool anchored) {
  State& state = state_of(*this);
  if (!state.anchor_overrides.empty() && state.anchor_overrides.back().first == state.frames.size())
    state.anchor_overrides.pop_back();
  state.anchor_overrides.emplace_back(state.frames.size(), anchored);
  update_modes(state);
  state.ask_for_attention();
}

std::size_t Machine::collect() {
  state_of(*this).heap.budget.make_due();
  return free_memory();
}

std::size_t Machine::free_memory() const {
  const State& state = state_of(*this);
  return state.limits.memory - std::min(state.limits.memory, to_size(state.counters.live_bytes));
}

void Machine::require_memory(std::size_t bytes) const { state_of(*this).heap.budget.require(bytes); }

}  // namespace snobol::engine
