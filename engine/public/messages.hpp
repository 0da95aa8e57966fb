// What a tool needs from a machine to write good messages: the names that it knows, and colour.
#pragma once

#include <map>
#include <set>

#include "common/source/colour.hpp"
#include "engine/public/machine.hpp"

namespace snobol::engine {

struct KnownFunction {
  int parameters = 0;  // -1 is any number.
  bool is_builtin = false;
  core::Operation operation = core::Operation::none;
  Builtin::Rebinds rebinds = Builtin::Rebinds::nothing;
};

// For a machine that has been started and never run, these are the dialect's own names.
struct Vocabulary {
  using Names = std::set<std::string, std::less<>>;

  std::map<std::string, KnownFunction, std::less<>> functions = {};
  Names keywords = {};
  Names protected_keywords = {};
  Names labels = {};  // The reserved ones too.
  Names inputs = {};
  Names outputs = {};
  Names with_values = {};  // The variables that aren't null; only the first 10,000.
};

Vocabulary vocabulary_of(Machine& machine);

// For the diagnostics that the machine writes to standard error. It is off at first.
void set_colour(Machine& machine, Colour colour);
Colour colour_of(const Machine& machine);

}  // namespace snobol::engine
