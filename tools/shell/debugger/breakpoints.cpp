#include "tools/shell/debugger/breakpoints.hpp"

#include <charconv>

#include "common/text/format.hpp"

namespace snobol::shell {

std::string Breakpoint::describe() const {
  return (label.empty() ? snobol::format("{}:{}", file, line) : label) + (condition.empty() ? "" : " if " + condition);
}

Breakpoints::Breakpoints(const core::Program& program) : files_(program.files) {
  for (const core::Statement& statement : program.statements) {
    if (statement.counted) statements_.push_back(statement.position);
    if (!statement.counted && !statement.label.empty()) lone_labels_.insert(statement.label);
  }
}

// A label may be all digits, and :LABEL then tells it from a line.
std::optional<Breakpoint> Breakpoints::find(std::string_view words, engine::Machine& machine) const {
  const bool is_marked_label = words.starts_with(':');
  const std::size_t colon = words.rfind(':');
  const std::string_view digits = words.substr(colon + 1);
  std::uint32_t line = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), line);
  if (!is_marked_label && error == std::errc() && end == digits.data() + digits.size()) {
    return find_line(colon == std::string_view::npos ? "" : words.substr(0, colon), line);
  }
  const std::string label = machine.policies().names.canonical(words.substr(is_marked_label ? 1 : 0));
  return !label.empty() && machine.is_label(label) ? std::optional(Breakpoint{label}) : std::nullopt;
}

std::optional<Breakpoint> Breakpoints::find_line(std::string_view file, std::uint32_t line) const {
  for (const Position& position : statements_) {
    if (position.file >= files_.size() || position.line < line) continue;
    const std::string& name = files_[position.file]->name();
    const bool is_wanted = file.empty() ? position.file == 0 : name == file || name.ends_with('/' + std::string(file));
    if (is_wanted) return Breakpoint{{}, name, position.line, position.column};
  }
  return std::nullopt;
}

void Breakpoints::add(const Breakpoint& breakpoint) {
  remove(breakpoint);
  list_.push_back(breakpoint);
}

bool Breakpoints::remove(const Breakpoint& breakpoint) {
  return std::erase_if(list_, [&](const Breakpoint& one) { return one.has_place_of(breakpoint); }) != 0;
}

void Breakpoints::gather(const engine::Location& location, std::string_view label,
                         std::vector<std::string>& conditions) const {
  for (const Breakpoint& breakpoint : list_) {
    const bool is_at_statement = breakpoint.line == location.position.line &&
                                 breakpoint.column == location.position.column &&
                                 breakpoint.file == location.file_name();
    if (breakpoint.label.empty() ? is_at_statement : breakpoint.label == label)
      conditions.push_back(breakpoint.condition);
  }
}

}  // namespace snobol::shell
