// Running SNOBOL programs from C++.
//
//   snobol::engine::MemoryHost host("a line of input\n");
//   snobol::Script script(host, "snobol4", " OUTPUT = GREETING INPUT\nEND\n");
//   script.set("GREETING", "you said: ");
//   script.run();
//
// A script belongs to one thread at a time, and shares nothing with any other.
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

struct ScriptOptions {
  std::string name = "script";             // For diagnostics.
  std::vector<std::string> settings = {};  // Policies, each as KEY=VALUE.
  std::vector<std::string> arguments = {};
  engine::Limits limits = {};
};

class Script {
 public:
  // A function's result, or nothing for it to fail. An exception becomes a run-time error with its message.
  using Function = std::function<std::optional<std::string>(const std::vector<std::string>& arguments)>;

  // The host must outlive the script. Throws CompileError, or UsageError for a wrong dialect or setting.
  Script(engine::Host& host, std::string_view dialect, std::string_view source, const ScriptOptions& options = {});
  Script(engine::Host& host, const Dialect& dialect, std::string_view source, const ScriptOptions& options = {});

  // Missing arguments are null strings.
  void define(std::string_view name, int parameters, Function function);

  // `set` throws std::length_error if the text is longer than the dialect or the memory limit allows.
  void set(std::string_view variable, std::string_view text);
  void set(std::string_view variable, std::int64_t number);
  std::string get(std::string_view variable);

  // Runs the program from its start, and gives the exit status. An error goes to the host's standard error. Variables
  // keep their values afterwards, and for the next run.
  int run();

  // For anything more.
  engine::Machine& machine() { return *machine_; }

 private:
  std::unique_ptr<engine::Machine> machine_;
};

}  // namespace snobol
