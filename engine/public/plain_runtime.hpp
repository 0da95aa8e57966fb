// What the run-time libraries of small dialects have in common.
#pragma once

#include <string>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/public/machine.hpp"

namespace snobol::engine {

// The path for a name that a program gives a file: the one that the invocation binds to it, else the name itself, in
// whatever case an existing file has it.
inline std::string path_of_file(Machine& machine, std::string_view name) {
  const auto& bindings = machine.invocation().files;
  const auto bound = bindings.find(upper_case(name));
  return bound != bindings.end() ? bound->second : machine.host().find_ignoring_case(std::string(name));
}

// A dump and statistics in plain words, for a dialect whose manual has none.
class PlainRuntime : public Runtime {
 public:
  PlainRuntime(Machine& machine, char quote) : machine_(machine), quote_(quote) {}

  void finish(const Outcome& /*outcome*/) override {
    if (machine_.invocation().dump) print_dump();
    if (machine_.invocation().statistics) print_statistics();
  }

 protected:
  Machine& machine() const { return machine_; }

  // Whether the variable belongs to the system, not to the program.
  virtual bool is_hidden(std::string_view /*name*/) const { return false; }

 private:
  void print_dump() {
    for (const auto& [name, value] : machine_.variables()) {
      if (is_hidden(name)) continue;
      machine_.files().output()->write_line(snobol::format("{0} = {1}{2}{1}", name, quote_, machine_.text(value)));
    }
  }

  void print_statistics() {
    const Counters counters = machine_.counters();
    machine_.files().output()->flush();
    machine_.files().errors()->write(
        snobol::format("statements executed: {}\npattern matches: {}\n", counters.statements, counters.matches));
  }

  Machine& machine_;
  char quote_;
};

}  // namespace snobol::engine
