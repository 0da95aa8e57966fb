// Runs a program and its translation, and compares all that they leave behind.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "common/dialect/dialect.hpp"
#include "engine/public/machine.hpp"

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

// In a new scratch folder, which is all that it can reach. The folder starts with those files of `home` whose names
// are in the program or its input.
Run run_in_scratch_folder(const Dialect& dialect, const Policies& policies, Parsed parsed, const Trial& trial);
std::map<std::string, std::string> files_named_in(const std::filesystem::path& home, std::string_view text);

// In words; nothing if the runs agree. The wording of errors is not compared.
std::optional<std::string> first_difference(const Run& original, const Run& translation);

}  // namespace snobol::translation
