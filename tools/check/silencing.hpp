// Turning warnings off. A comment `no-warn: NAME, NAME` holds for the whole program, and `no-warn-here: NAME` for the
// statement that it stands above or beside.
#pragma once

#include "common/core/program.hpp"
#include "tools/check/check.hpp"

namespace snobol::check {

class Silences {
 public:
  Silences(const core::Program& program, Silenced everywhere);

  bool covers(std::string_view kind, Position position) const;

  // Removes the warnings that are covered, and warns of each name in a comment that is no warning's.
  void apply(Diagnostics& diagnostics) const;

 private:
  using Line = std::pair<std::uint32_t, std::uint32_t>;  // The file, and the line in it.

  void read_comment(std::string_view comment, Position first, std::uint32_t last_line);

  Silenced everywhere_;
  std::map<Line, Silenced> by_line_;
  std::map<std::string, Position> mentioned_;
};

// The names in a list, which has commas or blanks between them.
std::vector<std::string> names_in_list(std::string_view list);

// Nothing if a warning has this name. Otherwise words that say so, with the nearest name.
std::optional<std::string> describe_unknown_warning(std::string_view name);

}  // namespace snobol::check
