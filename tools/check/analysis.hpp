// Finds what is legal in a program, and almost surely not what was meant.
#pragma once

#include "common/text/nearest.hpp"
#include "tools/check/survey.hpp"
#include "tools/check/text.hpp"
#include "tools/check/warnings.hpp"

namespace snobol::check {

// Says whether a warning of this kind is wanted at this place.
using WarningFilter = std::function<bool(std::string_view kind, Position position)>;

// What the passes share.
class Analysis {
 public:
  Analysis(const core::Program& checked, const Language& own, Neighbours& others, WarningFilter filter);

  // The first is for a warning about a name, which is given only once; only then is its hint worked out.
  void warn(std::string_view kind, Position position, std::string message, const std::function<std::string()>& hint);
  void warn(std::string_view kind, Position position, std::string message, std::string hint);

  bool is_wanted(std::string_view kind, Position position) const;

  // A pass that has explained a whole statement keeps the later ones from picking at its parts.
  void settle(std::size_t statement) { settled_.insert(statement); }
  bool is_settled(std::size_t statement) const { return settled_.contains(statement); }

  // Whether there is still time to search all names for the nearest. A huge program could otherwise take quadratic
  // time.
  bool may_search() {
    return ++searches_ * (survey.reads.size() + survey.writes.size() + survey.labels.size()) <= 1'000'000;
  }

  bool is_input(std::string_view variable) const { return language.words().inputs.contains(variable); }
  bool is_output(std::string_view variable) const { return language.words().outputs.contains(variable); }
  bool may_have_value(std::string_view variable) const;
  bool is_label(std::string_view name) const;
  const engine::KnownFunction* unchanged_builtin(const core::Expression& node) const;  // That the node calls; or null.

  Diagnostics take_warnings() { return std::move(warnings_); }

  const core::Program& program;
  const Language& language;
  Neighbours& neighbours;
  const Survey survey;

 private:
  WarningFilter filter_;
  Diagnostics warnings_;
  Names messages_;
  std::set<std::size_t> settled_;
  std::size_t searches_ = 0;
};

// The passes, in their order.
void check_statements(Analysis& analysis);
void check_names(Analysis& analysis);
void check_variables(Analysis& analysis);
void check_flow(Analysis& analysis);

Diagnostics find_warnings(const core::Program& program, const Language& language, Neighbours& neighbours,
                          WarningFilter filter = {});

}  // namespace snobol::check
