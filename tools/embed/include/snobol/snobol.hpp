// Running SNOBOL programs from C++.
//
//   snobol::engine::MemoryHost host("a line of input\n");
//   snobol::Script script(host, "snobol4", " OUTPUT = GREETING INPUT\nEND\n");
//   script.set("GREETING", "you said: ");
//   script.run();
//
// A script belongs to one thread at a time, and shares nothing with any other. Whatever it throws is a std::exception.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "common/policy/settings.hpp"
#include "engine/public/machine.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol {

// The program has syntax errors. The message is its diagnostics, as the command prints them.
struct CompileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A run-time error that the program didn't handle. The message is its place and its words.
struct RunError : std::runtime_error {
  explicit RunError(const engine::Outcome& outcome);

  int number;        // The dialect's; 0 if it has none.
  std::string text;  // The dialect's words.
  std::string hint;  // May be empty.
  std::string file;
  std::uint32_t line;  // 0 if it arose outside the program's own statements.
};

struct ScriptOptions {
  std::string name = "script";              // For diagnostics.
  std::vector<std::string> settings = {};   // Policies, each as KEY=VALUE.
  std::vector<std::string> arguments = {};  // As if they followed the program's name on a command line.
  engine::Limits limits = {};               // Of memory and steps, for the script's whole life.
};

class Script {
 public:
  // A function's result, or nothing for it to fail. An exception becomes a run-time error with its message.
  using Function = std::function<std::optional<std::string>(const std::vector<std::string>& arguments)>;

  // Compiles the source in the built-in dialect of that name. The host must outlive the script. Throws CompileError,
  // or UsageError for a wrong dialect or setting.
  Script(engine::Host& host, std::string_view dialect, std::string_view source, const ScriptOptions& options = {});

  // Compiles it in any dialect, which must outlive the script too.
  Script(engine::Host& host, const Dialect& dialect, std::string_view source, const ScriptOptions& options = {});

  // Gives the program a function, in place of any of that name. Missing arguments are null strings.
  void define(std::string_view name, int parameters, Function function);

  // Assigns text, passing by any output association. Throws std::length_error if it is longer than the dialect or the
  // memory limit allows.
  void set(std::string_view variable, std::string_view text);

  // Assigns an integer; or its digits, if it is outside the dialect's range.
  void set(std::string_view variable, std::int64_t number);

  // The variable's value as output would show it. It reads no input.
  std::string get(std::string_view variable);

  // Runs the program from its start, and gives the exit status. An error goes to the host's standard error. Variables
  // and functions stay afterwards, and for the next run. Throws std::logic_error if the script is running already.
  int run();

  // The error that ended the last run; nothing if it came to its end, whatever status it chose.
  const std::optional<RunError>& error() const { return error_; }

  // Calls one of the program's functions, and gives its value as output would show it, or nothing if it fails. Most
  // dialects define a function as they run, so `run` comes first. Throws RunError, also if the program ends instead of
  // returning, and std::logic_error if the script is running already. The script stays usable.
  std::optional<std::string> call(std::string_view function, const std::vector<std::string>& arguments = {});

  // The machine that the script runs on, for anything more. Its methods throw engine::Exception.
  engine::Machine& machine() { return *machine_; }

 private:
  template <typename Start>
  engine::Outcome execute(const Start& start);

  std::unique_ptr<engine::Machine> machine_;
  std::optional<RunError> error_;
  bool is_running_ = false;
};

}  // namespace snobol
