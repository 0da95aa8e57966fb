// The lines of traces and dumps.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <map>

#include "engine/public/machine.hpp"

namespace snobol::spitbol {

class Reports {
 public:
  Reports(engine::Machine& machine, const core::Program& program);

  void trace(const engine::TraceEvent& event);

  // Nothing at level 0. Level 2 adds the members of structures, and 3 the null variables.
  void dump(std::int64_t level, bool at_end = false);

 private:
  void note_names(const core::Program& program);
  std::vector<engine::NamedValue> dumped_variables(bool with_nulls);
  void find_holders();
  std::string shown(engine::Value value, bool follows_names = true);
  std::string path_of(engine::Value element);
  std::string describe(const engine::TraceEvent& event);
  void dump_structure(engine::Value structure);
  void print(std::string_view line);

  engine::Machine& machine_;
  core::Statement end_;
  boost::unordered_flat_set<std::string> mentioned_;  // The names in the text of a program that may dump.
  std::map<const void*, std::string> holders_;        // A variable for each structure that has one, during a report.
  bool knows_holders_ = false;
};

}  // namespace snobol::spitbol
