#include "engine/machine/collector.hpp"

#include "engine/machine/invariants.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {
namespace {

class Marker {
 public:
  explicit Marker(State& state) : state_(state), strings_(state.heap.strings) {}

  [[gnu::always_inline]] void keep(Value& value) {
    keep_operand(value);
    if (value.type() == Type::pattern) keep(value.as<Pattern>()->steps);
  }

  // A pattern that is only a part of others loses its steps. Else one that is matched as it grows would keep a row of
  // them for every length that it has had.
  [[gnu::always_inline]] void keep_operand(Value& value) {
    if (assertions_are_on) check_value(state_, value);
    if (value.is_string()) {
      value.is_null() ? void(value = Value()) : keep_string(value);
    } else if (value.type() > Type::variable_name) {
      keep(value.as<Object>());
    } else if (value.type() == Type::variable_name) {
      value.as<Symbol>()->marked = true;
    }
  }

  [[gnu::always_inline]] void keep(Object* object) {
    if (object == nullptr || object->marked) return;
    object->marked = true;
    if (unscanned_count_ == unscanned_.size()) [[unlikely]]
      unscanned_.resize(2 * unscanned_count_ + 64);
    unscanned_[unscanned_count_++] = object;
  }

  void keep(const Statement* statement) {
    if (statement != nullptr) keep(statement->unit);
  }

  void keep(const Instruction* instruction) {
    if (instruction != nullptr) keep(instruction->statement);
  }

  void keep(Symbol& symbol) {
    keep(symbol.value);
    keep(symbol.function);
    keep(symbol.label);
  }

  // Marks all that can be reached, and gives its bytes.
  std::size_t finish() {
    std::size_t bytes = 0;
    while (unscanned_count_ != 0) bytes += scan(*unscanned_[--unscanned_count_]);
    for (Pattern* pattern : with_doubtful_steps_) {
      if (!pattern->steps->marked) pattern->steps = nullptr;
    }
    return bytes;
  }

 private:
  [[gnu::noinline]] void keep_string(Value& text) { strings_.keep(text); }

  [[gnu::always_inline]] std::size_t scan(Object& object) {
    switch (object.kind) {
      case ObjectKind::record: return scan(static_cast<Record&>(object));
      case ObjectKind::array: return scan(static_cast<Array&>(object));
      case ObjectKind::table: return scan(static_cast<Table&>(object));
      case ObjectKind::pattern: return scan(static_cast<Pattern&>(object));
      case ObjectKind::steps: return scan(static_cast<Steps&>(object));
      case ObjectKind::unit: return scan(static_cast<Unit&>(object));
      case ObjectKind::function: return sizeof(Function);
    }
    return 0;
  }

  [[gnu::always_inline]] std::size_t scan(Record& record) {
    for (Value& field : record.fields()) keep(field);
    return sizeof(Record) + record.fields().size_bytes();
  }

  std::size_t scan(Array& array) {
    keep(array.prototype);
    for (Value& element : array.elements()) keep(element);
    return array.bytes();
  }

  std::size_t scan(Table& table) {
    table.last_key = Value::failure();
    keep(table.absent);
    for (Table::Entry& entry : table.entries) {
      keep(entry.key);
      keep(entry.value);
    }
    return table.bytes();
  }

  std::size_t scan(Pattern& pattern) {
    keep_operand(pattern.left);
    keep_operand(pattern.right);
    if (pattern.steps != nullptr && !pattern.steps->marked) with_doubtful_steps_.push_back(&pattern);
    return sizeof(Pattern);
  }

  std::size_t scan(Steps& steps) {
    for (Step& step : steps.row) keep(step.operand);
    for (Binding& binding : steps.bindings) keep(binding.value);
    return steps.bytes();
  }

  std::size_t scan(Unit& unit) {
    for (Symbol* symbol : unit.symbols) symbol->marked = true;
    for (Constant* constant = unit.constants; constant != nullptr; constant = constant->next) keep(constant->value);
    for (Site* site = unit.sites; site != nullptr; site = site->next) {
      keep(site->tree);
      keep(site->steps);
    }
    return unit.bytes();
  }

  State& state_;
  StringSpace& strings_;
  std::vector<Pattern*> with_doubtful_steps_;
  std::vector<Object*> unscanned_;  // Pushed by hand, since push_back would be a call for each object.
  std::size_t unscanned_count_ = 0;
};

void mark_stacks(State& state, Marker& marker) {
  for (Value& value : state.saved) marker.keep(value);
  for (const Frame& frame : state.frames) {
    marker.keep(frame.owner);
    marker.keep(frame.instruction);
  }
  for (SuspendedMatch& match : state.suspended) {
    marker.keep(match.subject);
    marker.keep(match.awaited);
    marker.keep(match.steps);
    marker.keep(match.instruction);
  }
  for (const TrailEntry& entry : state.trail) {
    if (entry.kind == TrailEntry::Kind::call) marker.keep(entry.callee);
  }
}

void mark_names(State& state, Marker& marker) {
  state.symbols.for_each([&](Symbol& symbol) { marker.keep(symbol); });
  for (Symbol& symbol : state.operators) marker.keep(symbol);
  for (KeywordSlot& keyword : state.keywords) marker.keep(keyword.value);
  for (const auto& [place, watch] : state.element_watches) marker.keep(place.first);
  const auto keep_traces = [&](std::vector<PendingTrace>& traces) {
    for (PendingTrace& pending : traces) {
      marker.keep(pending.name);
      marker.keep(pending.tag);
    }
  };
  keep_traces(state.pending_traces);
  for (std::vector<PendingTrace>& traces : state.postponed_traces) keep_traces(traces);
}

void mark_code(State& state, Marker& marker) {
  marker.keep(state.program);
  marker.keep(state.templates);
  if (state.native) {
    for (Object* object : state.native->kept_objects()) marker.keep(object);
  }
  for (Value& argument : state.handover.arguments) marker.keep(argument);
  marker.keep(state.current);
  for (const Instruction& transfer : state.transfers) marker.keep(&transfer);
  marker.keep(state.this_statement);
  marker.keep(state.last_statement);
  if (state.handled) marker.keep(state.handled->statement);
  for (const Instruction* pause : state.pauses) marker.keep(pause);
}

// These know strings by address, or may hold values that are dead.
void clear_caches(State& state) {
  for (std::size_t index = 0; index < state.temporaries.size(); ++index) state.temporaries[index].value = Value();
  state.sets.clear();
  state.known_names.forget_addresses();
  state.heap.characters.clear();
  state.wide_sets.clear();
  state.wide_translations.clear();
  for (Translation& translation : state.translations) translation.from = Value::failure();
}

}  // namespace

void collect(State& state) {
  Heap& heap = state.heap;
  if (assertions_are_on) check_stacks(state);
  clear_caches(state);
  heap.strings.begin_collection();
  Marker marker(state);
  mark_stacks(state, marker);
  mark_names(state, marker);
  mark_code(state, marker);
  std::size_t live = marker.finish();
  live += heap.strings.end_collection();
  live += state.symbols.sweep();
  live += state.saved.bytes() + state.frames.bytes() + state.trail.bytes() + state.suspended.bytes();
  heap.objects.sweep();
  const std::size_t outside = heap.budget.held() + state.channels.bytes();
  live += outside;
  heap.budget.restart(live, outside + (state.program != nullptr ? state.program->tree_bytes : 0));
  ++state.counters.collections;
  state.counters.live_bytes = live;
}

}  // namespace snobol::engine
