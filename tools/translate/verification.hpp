// Runs a program and its translation, and compares all that they leave behind.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "common/dialect/dialect.hpp"
#include "engine/public/machine.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::translation {

struct Run {
  std::string output = {};
  int status = 0;
  std::map<std::string, std::string> files = {};
  std::string errors = {};
  bool was_cut_off = false;  // By the limit on steps.
};

struct Trial {
  std::string input = {};
  std::map<std::string, std::string> files = {};  // What the working folder starts with.
  engine::Limits limits = {};
  Invocation invocation = {};
};

// With a console and files that are only memory.
Run run_in_memory(const Dialect& dialect, const Policies& policies, Parsed parsed, const Trial& trial);

// On any host whose console is that of `console`. It leaves Run::files empty.
Run run_on(engine::Host& host, const engine::MemoryHost& console, const Dialect& dialect, const Policies& policies,
           Parsed parsed, const Trial& trial);

// In words; nothing if the runs agree. The wording of errors is not compared.
std::optional<std::string> first_difference(const Run& original, const Run& translation);

}  // namespace snobol::translation
