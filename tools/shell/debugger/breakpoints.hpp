// The debugger's breakpoints, and what it knows of the program's statements to place them.
#pragma once

#include <set>

#include "engine/public/machine.hpp"

namespace snobol::shell {

// At a label, or else at the statement in that place.
struct Breakpoint {
  std::string label = {};
  std::string file = {};
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string condition = {};  // A test that must succeed for it to stop the run; empty if it always does.

  bool has_place_of(const Breakpoint& other) const {
    return label == other.label && file == other.file && line == other.line && column == other.column;
  }
  std::string describe() const;
};

class Breakpoints {
 public:
  explicit Breakpoints(const core::Program& program);

  // For `LABEL`, `LINE` or `FILE:LINE`. A line stands for the first statement on or after it.
  std::optional<Breakpoint> find(std::string_view words, engine::Machine& machine) const;

  void add(const Breakpoint& breakpoint);  // In place of any that is there.
  bool remove(const Breakpoint& breakpoint);
  void clear() { list_.clear(); }
  const std::vector<Breakpoint>& all() const { return list_; }

  // Adds the conditions of the breakpoints that are there.
  void gather(const engine::Location& location, std::string_view label, std::vector<std::string>& conditions) const;

  // Whether the label is on no statement of the program's own, but stands before one.
  bool stands_alone(std::string_view label) const { return lone_labels_.contains(label); }

 private:
  std::optional<Breakpoint> find_line(std::string_view file, std::uint32_t line) const;

  SourceFiles files_;
  std::vector<Position> statements_;
  std::set<std::string, std::less<>> lone_labels_;
  std::vector<Breakpoint> list_;
};

}  // namespace snobol::shell
