// Everything that one machine has. The rest of the engine is functions over it, filed by job.
//
// The rules that keep it correct:
//
// 1. The collector runs only before a statement, or before an unevaluated expression. Allocating never collects; it
//    asks for attention. So C++ code needs no roots, and no temporary is live at a collection unless a frame saved it.
// 2. The interpreter never calls itself. A call, an evaluation or a trace function pushes a Frame and jumps.
// 3. Whatever may throw or report a place sets `current` first.
// 4. Every string value points into the string space, which pads it.
//
// Limits::stress_collector tests the first and the last, and builds with assertions check the rest in invariants.cpp.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>

#include "common/internal/assert.hpp"
#include "common/internal/sizes.hpp"
#include "engine/compiler/unit.hpp"
#include "engine/heap/stack.hpp"
#include "engine/machine/name_cache.hpp"
#include "engine/machine/native_code.hpp"
#include "engine/operations/wide_strings.hpp"
#include "engine/pattern/matcher.hpp"
#include "engine/pattern/wide_sets.hpp"
#include "engine/public/machine.hpp"

namespace snobol::engine {

class Compiler;

struct Frame {
  // The order matters: the kinds that run a defined function come first.
  enum class Kind : std::uint8_t {
    call,         // `instruction` gets the value.
    trace,        // Of a trace function; the run then goes on at `instruction`.
    trace_again,  // As trace, where the statement of `instruction` has been counted already.
    evaluation,   // Of an expression, for `instruction`.
    deferred,     // Of an expression, for the innermost match.
    interrupted,  // `instruction` had an error, and fails if the handler goes on.
  };

  // A return is made again after each trace function that it calls, and goes on from where it had got to.
  enum class Traced : std::uint8_t { nothing, result, level };

  const Instruction* instruction = nullptr;
  Object* owner = nullptr;  // The Function, or the expression's Unit.
  std::uint32_t live = 0;   // How many temporaries it saved.
  Kind kind = Kind::call;
  Traced traced = Traced::nothing;
  bool plain = false;      // A call for a value, with all its saved temporaries near.
  bool uncounted = false;  // A call that is returning, or a trace function at the level of the call that it reports.

  const void* way_back = nullptr;  // Native code that undoes the call and goes on, if native code made it.

  bool is_function() const { return kind < Kind::evaluation; }
};

// A trace function's frame has under it the present and the last statement, and the two rations of traces.
constexpr std::size_t values_under_trace_frame = 4;

// The cells for intermediate results. They never move, and the few that almost every statement needs are in a row.
class Temporaries {
 public:
  Cell& operator[](std::size_t index) { return index < near_.size() ? near_[index] : far_[index - near_.size()]; }
  std::size_t size() const { return size_; }

  static constexpr std::size_t near_count = 32;
  Cell* near() { return near_.data(); }

  Cell& provide(std::size_t index) {
    size_ = std::max(size_, index + 1);
    if (size_ > near_.size() + far_.size()) far_.resize(size_ - near_.size());
    return (*this)[index];
  }

 private:
  std::array<Cell, near_count> near_;
  std::deque<Cell> far_;
  std::size_t size_ = 0;
};

struct KeywordSlot {
  Value value;
  std::string name;
  bool assignable = false;
};

constexpr std::size_t engine_keyword_count = static_cast<std::size_t>(Keyword::compiled_statements) + 1;

struct PendingTrace {
  Symbol* function = nullptr;
  Value name;
  Value tag;
  bool reports_call = false;
};

// Where a built-in function that returned Type::transfer wants to go.
struct Handover {
  Symbol* function = nullptr;         // To call with the arguments.
  Native after_collection = nullptr;  // Or else to call with them once the heap has been collected.
  // With neither, the first argument is an expression to evaluate, and the rest are its own.
  std::vector<Value> arguments;
};

// The error that a handler is dealing with.
struct HandledError {
  Error error;
  const Statement* statement = nullptr;
  std::size_t depth = 0;  // Of frames, with its own interrupted one on top; 0 if it has none.
};

// A table that `replace` has made lately.
struct Translation {
  Value from = Value::failure();
  Value to;
  std::array<char, 256> table{};
};

struct State final : Machine {
  State(Host& system, Policies chosen, Invocation asked, Limits allowed);
  ~State() override;

  // Read by the hottest instructions.
  std::int64_t fuel = 0;  // Statements that may start before the next call of `attend`.
  const Instruction* current = nullptr;
  std::int64_t smallest_integer = 0;
  std::uint64_t integer_span = 0;  // The largest less the smallest.
  std::uint64_t longest_string = 0;
  std::uint64_t failures = 0;
  std::uint64_t matches = 0;
  std::int64_t matching_fuel = 0;
  bool careful_calls = false;  // Calls and returns may be traced or watched.
  bool anchored = false;
  bool heuristics = false;
  bool fold_case = false;
  bool plain_names = false;              // A computed name is neither cut nor followed further.
  Transfer last_return = Transfer::end;  // Until there has been one.

  Host& system_host;
  Policies policies;
  Invocation invocation;
  Limits limits;
  Heap heap;
  Stack<Frame> frames{heap.budget, Fault::stack_overflow, 8};
  Stack<Value> saved{heap.budget, Fault::stack_overflow, 4};
  Stack<TrailEntry> trail{heap.budget, Fault::pattern_overflow, 2};
  Stack<SuspendedMatch> suspended{heap.budget, Fault::pattern_overflow, 4};
  std::size_t uncounted_frames = 0;  // Those that don't add to the level of calls.
  Temporaries temporaries;
  const Value null_value;
  SymbolTable symbols{heap.budget};
  NameCache known_names;
  SetCache sets;
  std::array<Translation, 8> translations;
  WideSets wide_sets;
  std::vector<WideTranslation> wide_translations;

  // Counting. The statements started so far are `granted - fuel - uncounted`.
  std::int64_t granted = 0;
  std::int64_t uncounted = 0;
  std::int64_t count_offset = 0;  // How many of them the statement-count keyword leaves out.
  std::uint64_t matching_steps = 0;
  Counters counters;

  // Code.
  std::unique_ptr<Compiler> compiler;
  Unit* program = nullptr;
  const Statement* first_statement = nullptr;
  Assumptions assumptions{*this};
  std::deque<Symbol> operators;
  std::array<Symbol*, 256> operator_cache{};
  std::set<RecordType> record_types;
  std::deque<KeywordSlot> keywords;
  std::array<Value*, engine_keyword_count> keyword_values{};
  std::vector<std::pair<std::size_t, bool>> anchor_overrides;  // By depth of frames.
  Handover handover;
  Table* templates = nullptr;      // By their shapes.
  bool must_leave_native = false;  // It is to go back to the interpreter after its present instruction.

  // Watching.
  std::map<std::pair<Object*, std::size_t>, Watch> element_watches;
  std::map<std::pair<TraceKind, const Symbol*>, Trace> traces;
  std::map<Keyword, Trace> keyword_traces;
  std::map<std::int64_t, Charge> marked_statements;
  std::vector<PendingTrace> pending_traces;
  std::vector<std::vector<PendingTrace>> postponed_traces;  // For each trace function running, those due after it.
  std::uint64_t failures_traced = 0;
  bool traces_failures = false;       // Their count has been traced at some time, so failure gotos look for that.
  bool remembers_statements = false;  // Keeps the next two up to date.
  bool is_remembered = false;         // The statement that is about to start is in them already.
  const Statement* this_statement = nullptr;
  const Statement* last_statement = nullptr;
  bool announces_statements = false;
  Observer observer;
  MatchWatcher match_watcher;
  std::vector<const Instruction*> pauses;
  bool resuming = false;

  // Errors and the end.
  Symbol* error_label = nullptr;
  std::optional<HandledError> handled;
  bool interrupted = false;  // The host has reported an interrupt, which the run has yet to act on.
  bool warned_of_cut = false;
  bool had_syntax_errors = false;
  bool write_failed = false;
  bool coloured = false;                    // Diagnostics on standard error.
  std::optional<std::string> undone_calls;  // The chain of calls at a fragment's error, until it is reported.
  Outcome outcome;
  const Instruction halt{.entry = entry_of(Opcode::halt), .opcode = Opcode::halt, .a = nullptr, .c = nullptr};
  const Instruction after_match_trace{
      .entry = entry_of(Opcode::resume_match), .opcode = Opcode::resume_match, .a = nullptr, .c = nullptr};
  std::array<Instruction, static_cast<std::size_t>(Transfer::abort) + 1> transfers;  // One for each kind.

  Files channels;
  std::shared_ptr<Channel> diagnostics;
  std::unique_ptr<Runtime> dialect_runtime;
  std::unique_ptr<NativeCode> native;  // May be null.

  std::int64_t statements() const { return granted - fuel - uncounted; }
  std::int64_t level() const { return static_cast<std::int64_t>(frames.size() - uncounted_frames); }
  Value& keyword_value(Keyword which) { return *keyword_values[static_cast<std::size_t>(which)]; }
  std::int64_t setting(Keyword which) { return keyword_value(which).as_integer(); }
  bool in_range(std::int64_t number) const {
    return static_cast<std::uint64_t>(number) - static_cast<std::uint64_t>(smallest_integer) <= integer_span;
  }

  void discard_native_code() const {
    if (native) native->discard();
  }

  // To be called just before the assumption is broken.
  void revoke_native(Assumption& assumption) const {
    if (!std::exchange(assumption.made, false)) return;
    assumption.unsafe = true;
    discard_native_code();
  }

  // Makes the next statement call `attend` first.
  void ask_for_attention() {
    granted -= fuel;
    fuel = 0;
  }
};

inline State& state_of(Machine& machine) { return static_cast<State&>(machine); }
inline const State& state_of(const Machine& machine) { return static_cast<const State&>(machine); }

// The instruction of a statement that is running now, looking out of any unevaluated expressions. Null before the run.
const Instruction* running_instruction(const State& state);
Location location_of(const Statement* statement);
Location location_of(const Instruction* instruction);

}  // namespace snobol::engine
