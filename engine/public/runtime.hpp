// The dialect's side of one run: the engine tells it what happened, and it finds the words. It also holds whatever
// state the dialect's own functions need.
#pragma once

#include <span>
#include <string>

#include "common/policy/fault.hpp"
#include "common/source/source_file.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

// Thrown by the engine and by built-in functions. Failure is never an exception; only errors are.
struct Error {
  Fault fault = Fault::unsupported;
  std::string hint = {};
  ErrorWording wording = {};  // If it has no text, the reporting policy words the fault.
};

// Thrown by a built-in function to end the run normally.
struct Stop {};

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

enum class TraceKind : std::uint8_t { value, label, keyword, call, return_value, return_name, return_failure, builtin };

struct TraceEvent {
  TraceKind kind = TraceKind::value;
  std::string_view name = {};  // Of an element, its tag.
  Value value = {};            // Assigned or returned; failure if a built-in function failed.
  std::span<const Value> arguments = {};
  std::int64_t level = 0;  // Of the caller.
  Location location = {};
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
};

}  // namespace snobol::engine
