#include "tools/check/analysis.hpp"

namespace snobol::check {

Analysis::Analysis(const core::Program& checked, const Language& own, Neighbours& others, WarningFilter filter)
    : program(checked),
      language(own),
      neighbours(others),
      survey(survey_program(checked, own)),
      filter_(std::move(filter)) {}

// The files of the include library, whose names are in angle brackets, are not the user's to mend.
bool Analysis::is_wanted(std::string_view kind, Position position) const {
  const bool is_library = position.file != 0 && position.file < program.files.size() &&
                          program.files[position.file]->name().starts_with('<');
  return !is_library && (!filter_ || filter_(kind, position));
}

void Analysis::warn(std::string_view kind, Position position, std::string message,
                    const std::function<std::string()>& hint) {
  if (!is_wanted(kind, position) || !messages_.insert(message).second) return;
  warnings_.push_back({Severity::warning, position, std::move(message), hint(), std::string(kind)});
}

void Analysis::warn(std::string_view kind, Position position, std::string message, std::string hint) {
  if (!is_wanted(kind, position)) return;
  warnings_.push_back({Severity::warning, position, std::move(message), std::move(hint), std::string(kind)});
}

bool Analysis::may_have_value(std::string_view variable) const {
  return survey.writes.contains(variable) || survey.possible_variables.contains(variable) || is_input(variable) ||
         language.words().with_values.contains(variable);
}

bool Analysis::is_label(std::string_view name) const {
  return survey.labels.contains(name) || language.words().labels.contains(name);
}

const engine::KnownFunction* Analysis::unchanged_builtin(const core::Expression& node) const {
  return node.kind == core::Kind::call && !survey.possible_functions.contains(node.text) ? language.builtin(node.text)
                                                                                         : nullptr;
}

Diagnostics find_warnings(const core::Program& program, const Language& language, Neighbours& neighbours,
                          WarningFilter filter) {
  Analysis analysis(program, language, neighbours, std::move(filter));
  check_statements(analysis);
  check_names(analysis);
  check_variables(analysis);
  check_flow(analysis);
  return analysis.take_warnings();
}

}  // namespace snobol::check
