// The machine, as dialects and tools see it. Each machine has its own heap, names and files, so several can run on
// several threads.
//
// A "name" is a Value: a string, which is folded and cut as the policies say, or the name of an element. Methods
// that convert a value throw Exception when it has the wrong type.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "engine/public/association.hpp"
#include "engine/public/match_events.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::engine {

// A call's arguments, with null strings added up to the number that the function declares.
using Arguments = std::span<const Value>;

// A function written in C++. It returns a value, Value::failure(), or what Machine::call or Machine::evaluate did.
struct Builtin {
  // What it may change that compiled code relies on. Saying so saves compiling again, and informs `snobol check`.
  enum class Rebinds : std::uint8_t { nothing, function, variable, labels };

  std::string_view name = {};
  int parameters = 0;  // -1 is any number.
  Value (*function)(Machine&, Arguments) = nullptr;
  Rebinds rebinds = Rebinds::nothing;  // A function or variable is the one that its first argument names.
  bool may_wait = true;                // False saves looking for an interrupt around each call.
};

// A function's name, or with `operands` of 1 or 2 the symbol of a unary or binary operator.
struct FunctionName {
  std::string_view text = {};
  int operands = 0;
};

// The keywords that the engine acts on. They exist whether or not the dialect gives them names. The order matters:
// those that a program can assign to come first.
enum class Keyword : std::uint8_t {
  anchor,
  fullscan,
  trim,
  fold_case,
  input,
  output,
  longest_string,
  statement_limit,
  error_limit,
  fatal_limit,
  trace,
  function_trace,
  exit_code,
  dump,
  // The program can't assign to the rest.
  statement_count,
  statements_executed,
  failure_count,
  statement_number,
  last_number,
  line,
  last_line,
  file,
  last_file,
  level,
  return_type,
  error_number,
  error_text,
  fatal,
  compiled_statements,
};

struct Limits {
  std::size_t memory = std::size_t{2} << 30;
  std::uint64_t steps = 0;        // Statements and steps of matching; 0 is no limit.
  bool stress_collector = false;  // Collect after every allocation, at the first point where that is allowed.
  bool optimize = true;           // If not, no assumption, inlining, cache or pattern shortcut is used.
};

struct Counters {
  std::uint64_t statements = 0;
  std::uint64_t failures = 0;
  std::uint64_t matches = 0;
  std::uint64_t arithmetic = 0;  // Counted only when the invocation asks for statistics.
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
  std::uint64_t collections = 0;
  std::uint64_t live_bytes = 0;  // At the last collection.
};

struct NamedValue {
  std::string name;
  Value value;
};

struct ActiveCall {
  std::string function;
  std::vector<NamedValue> arguments;  // The parameters, with the values that they have now.
  Location caller;
};

class Machine {
 public:
  // The host must outlive the machine.
  static std::unique_ptr<Machine> create(Host& host, Policies policies, Invocation invocation = {}, Limits limits = {});
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  Host& host();
  Files& files();
  const Policies& policies() const;
  const Invocation& invocation() const;
  const Limits& limits_asked() const;
  Counters counters() const;

  // Running a program: start, then run, then finish.
  void start(const Dialect& dialect, Parsed parsed);
  Outcome run();
  int finish(const Outcome& outcome);   // Reports any error, closes the files and gives the exit status.
  void report(const Outcome& outcome);  // Only reports the error, if it is one.
  void warn(std::string message, std::string hint = {}, Severity severity = Severity::warning);
  std::string describe_bytecode() const;

  template <typename DialectRuntime>
  DialectRuntime& runtime() {
    return static_cast<DialectRuntime&>(any_runtime());
  }

  // Shells and debuggers. The observer is asked before each statement, and pauses the run by returning true; without
  // one, a run pays nothing. A fragment runs on top of a paused run and leaves it paused. After an error in one,
  // the calls that it made are undone.
  using Observer = std::function<bool(const Location& location, std::string_view label)>;
  void observe(Observer observer);
  Outcome resume();
  // It is told of each step of each match, and mustn't use the machine. Only a machine that doesn't optimise has one.
  void watch_matches(MatchWatcher watcher);
  Outcome run_fragment(core::Program fragment);
  void replace_program(core::Program program);  // Forgets labels and calls, and keeps variables; `run` starts it.
  std::vector<ActiveCall> calls() const;        // The innermost first.
  std::string describe_bytecode(core::Program fragment);

  // Values.
  Value make_string(std::string_view text);  // An error if it is longer than the dialect allows.
  std::string_view text(Value value);        // Of a string or a number.
  std::string_view image(Value value);       // Of any value, as output shows it.
  std::string_view type_name(Value value);
  std::int64_t integer(Value value);
  std::optional<Value> to_number(Value value);
  std::optional<Value> to_array(Value table);
  std::optional<Value> to_table(Value array);
  void set_absent_value(Value table, Value value);              // What its keys hold until they are assigned.
  Value make_record(std::string_view type, Arguments fields);   // Of a type that has no functions to make or read it.
  Arguments fields_of(Value record);                            // None if it is not a record.
  void renumber(Value structure, std::uint32_t serial_number);  // Those made after it are numbered on from there.
  Value invoke(core::Operation operation, std::initializer_list<Value> operands = {});  // One that computes a value.

  // Variables. `get` and `set` pass by associations and traces; `fetch` and `assign` act as the program would.
  Value get(std::string_view name);
  void set(std::string_view name, Value value);
  Value name(Value spelling);  // As the operator that gives names would.
  Value fetch(Value name);
  void assign(Value name, Value value);
  std::vector<NamedValue> variables();  // Those that aren't null, in the order of their names.
  std::vector<std::string> names();     // Of every variable, label and function.
  void associate_input(Value name, std::shared_ptr<Source> source);  // Null detaches.
  void associate_output(Value name, std::shared_ptr<Sink> sink);
  std::shared_ptr<Source> source_of(Value name);
  std::shared_ptr<Sink> sink_of(Value name);
  void detach_if(const std::function<bool(const Source*, const Sink*)>& wanted);  // Given one of the two at a time.

  // Keywords.
  void name_keyword(std::string_view name, Keyword keyword);
  void define_keyword(std::string_view name, Value value, bool assignable);
  void allow_assignment(Keyword keyword);  // To one that the engine sets, as it does the error's number.
  Value keyword(Keyword keyword);
  void set_keyword(Keyword keyword, Value value);
  std::vector<NamedValue> assignable_keywords();  // In the order of their names.

  // Functions and labels.
  void define(const Builtin& builtin);
  void define(std::string_view name, int parameters, std::function<Value(Machine&, Arguments)> function);
  void define(const core::FunctionDeclaration& declaration);
  void define(FunctionName name, core::Operation operation);
  void make_synonym(FunctionName name, FunctionName original);
  bool is_function(std::string_view name);
  bool is_label(std::string_view name);
  Builtin::Rebinds rebinds(std::string_view function);

  // For a built-in function to return: its call then has the result of this call or evaluation.
  Value call(std::string_view function, Arguments arguments);
  Value evaluate(Value expression);
  Value collect_and_call(Value (*function)(Machine&, Arguments), Arguments arguments);  // A full collection first.

  // Compiling at run time. A block's labels replace any of the same names; running off its end ends the program.
  Value compile(core::Expression expression);
  Value compile(core::Program block);

  // Tracing counts Keyword::trace down, and happens while it is positive. With a function, that is called with the name
  // and the tag, in place of Runtime::trace. `call` traces the calls of defined functions and `return_value` all their
  // returns; `builtin` reports a built-in function once it has run. False if there is no such thing to trace.
  bool trace(TraceKind kind, Value name, Value tag = {}, std::string_view function = {});
  bool stop_trace(TraceKind kind, Value name);
  // A trace of Keyword::statement_number reports only marked statements. True if it was marked before.
  bool mark_statement(std::int64_t number, bool marked);

  // Each of these slows every statement. The first makes the keywords about the last statement right even if the
  // program never mentions them, and the second has Runtime::begin_statement called.
  void remember_statements();
  void announce_statements(bool wanted);

  // The state of the run.
  Location location() const;
  std::string set_error_label(std::string_view label);  // Gives the one before. Empty is none.
  void set_exact_division(bool exact);
  void anchor_this_statement(bool anchored);
  std::size_t collect();  // Asks for a collection before the next statement, and gives the bytes that may yet be used.
  std::size_t free_memory() const;  // The limit, less what was live at the last collection.

  // An error unless the limit has room for this many more bytes: for a function about to do much work off the heap.
  void require_memory(std::size_t bytes) const;

 protected:
  Machine() = default;

 private:
  Runtime& any_runtime();
};

}  // namespace snobol::engine
