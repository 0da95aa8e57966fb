// The dialect's side of one run: the engine tells it what happened, and it finds the words. It also holds whatever
// state the dialect's own functions need.
#pragma once

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "common/policy/fault.hpp"
#include "common/policy/policies.hpp"
#include "common/source/source_file.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

// What went wrong in a run. Failure is never an exception; only errors are.
struct Error {
  Fault fault = Fault::unsupported;
  std::string hint = {};
  ErrorWording wording = {};                          // If it has no text, the reporting policy words the fault.
  core::Operation primitive = core::Operation::none;  // The pattern whose argument was wrong, if that is the fault.
  Transfer transfer = Transfer::end;                  // The way out of a handler that was taken outside one.
};

// What the engine and built-in functions throw. The engine catches a plain Error too.
struct Exception : Error, std::exception {
  explicit Exception(Error error) : Error(std::move(error)) {}
  explicit Exception(Fault why, std::string advice = {}, ErrorWording words = {})
      : Error{why, std::move(advice), words} {}

  // The plain words are whole literals, so each ends in a NUL.
  const char* what() const noexcept override { return hint.empty() ? plain_wording(fault).text.data() : hint.c_str(); }
};

// Thrown by a built-in function to end the run normally.
struct Stop : std::exception {
  const char* what() const noexcept override { return "the program has ended"; }
};

struct Location {
  const SourceFiles* files = nullptr;
  Position position = {};
  std::uint32_t statement = 0;  // Its number.

  std::string_view file_name() const {
    return files != nullptr && position.file < files->size() ? std::string_view((*files)[position.file]->name()) : "";
  }
};

struct Outcome {
  enum class Kind {
    ended,      // By the program's end, or a Stop.
    succeeded,  // A fragment ran off its end, and its last statement succeeded,
    failed,     // or failed.
    paused,     // By the observer, or by Ctrl-C while there is one.
    error,
    output_closed,  // Nobody reads standard output any more.
  };
  Kind kind = Kind::ended;
  Location location = {};  // Valid until the machine runs again.
  std::int64_t level = 0;  // The depth of calls.
  Error error = {};        // With its wording filled in.
};

enum class TraceKind : std::uint8_t {
  value,
  label,
  keyword,
  call,
  return_value,
  return_name,
  return_failure,
  builtin,
  access
};

struct TraceEvent {
  TraceKind kind = TraceKind::value;
  std::string_view name = {};  // Of an element, its tag.
  Value value = {};            // Assigned or returned; failure if a built-in function failed.
  std::span<const Value> arguments = {};
  std::int64_t level = 0;  // Of the caller.
  Location location = {};
  Value element = {};  // Its name, if what is traced is an element.
};

// What the engine was doing when an error arose, as far as it can tell.
struct Attempt {
  // Subscripting is `index`, using a computed name `indirect`, assigning to a keyword `keyword_named`, replacing a
  // match `match_and_replace`, taking a record's field `field` and a direct goto `label_code`.
  core::Operation operation = core::Operation::none;
  std::vector<Value> operands = {};
  std::string_view function = {};  // The name or operator that was called.
  bool is_deferred = false;        // The operand was evaluated during a match.
  bool wants_name = false;         // Of the call.
};

class Runtime {
 public:
  Runtime() = default;
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  virtual ~Runtime() = default;

  virtual void trace(const TraceEvent& /*event*/) {}

  // What follows "error: " in the diagnostic.
  virtual std::string describe_error(const Outcome& outcome) { return std::string(outcome.error.wording.text); }

  // The run is over and any error has been reported, but the files are still open: the time for dumps and statistics.
  virtual void finish(const Outcome& /*outcome*/) {}

  // For a dialect whose errors depend on more than the fault. With no text, the reporting policy has the words.
  virtual ErrorWording word_error(const Error& /*error*/, const Attempt& /*attempt*/) { return {}; }

  // The program is about to assign this to the keyword. Throwing Error refuses it.
  virtual void check_keyword(std::string_view /*name*/, Value /*value*/) {}

  // Called only after Machine::announce_statements. `level` is the depth of calls.
  virtual void begin_statement(std::uint32_t /*number*/, std::int64_t /*level*/) {}
};

}  // namespace snobol::engine
