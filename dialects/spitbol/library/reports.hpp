// The lines of traces and dumps.
#pragma once

#include <map>

#include "engine/public/machine.hpp"

namespace snobol::spitbol {

class Reports {
 public:
  explicit Reports(engine::Machine& machine) : machine_(machine) {}

  void trace(const engine::TraceEvent& event);
  void dump(std::int64_t level, bool at_end = false);  // Nothing at level 0.

 private:
  std::string shown(engine::Value value);
  std::string describe(const engine::TraceEvent& event);
  void print(std::string_view line) { machine_.files().output()->write_line(line); }

  engine::Machine& machine_;
  std::map<const void*, std::size_t> serial_numbers_;  // Of structures, in the order in which they are first shown.
};

}  // namespace snobol::spitbol
