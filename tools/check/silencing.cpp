#include "tools/check/silencing.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/text/nearest.hpp"
#include "tools/check/warnings.hpp"

namespace snobol::check {
namespace {

std::uint32_t last_line_of(const core::Statement& statement) {
  std::uint32_t last = statement.position.line;
  core::for_each_expression(statement, [&](const core::Expression& whole) {
    core::for_each_node(whole, [&](const core::Expression& node) {
      if (node.position.file == statement.position.file) last = std::max(last, node.position.line);
    });
  });
  return last;
}

}  // namespace

Silences::Silences(const core::Program& program, Silenced everywhere) : everywhere_(std::move(everywhere)) {
  const auto read_all = [&](const std::vector<core::CommentLine>& comments, Position first, std::uint32_t last_line) {
    for (const core::CommentLine& comment : comments) read_comment(comment.value_or(""), first, last_line);
  };
  for (const core::Statement& statement : program.statements) {
    if (statement.comments.empty() && !statement.trailing_comment) continue;
    const std::uint32_t last_line = last_line_of(statement);
    read_all(statement.comments, statement.position, last_line);
    read_all({statement.trailing_comment}, statement.position, last_line);
  }
  for (const core::FunctionDeclaration& function : program.functions) {
    read_all(function.comments, function.position, function.position.line);
  }
  read_all(program.end.comments, program.end.position, program.end.position.line);
}

void Silences::read_comment(std::string_view comment, Position first, std::uint32_t last_line) {
  const std::size_t colon = comment.find(':');
  if (colon == std::string_view::npos) return;
  const std::string_view key = trim(comment.substr(0, colon));
  const bool is_local = equal_ignoring_case(key, "no-warn-here");
  if (!is_local && !equal_ignoring_case(key, "no-warn")) return;
  for (const std::string& name : names_in_list(comment.substr(colon + 1))) {
    mentioned_.emplace(name, first);
    if (!is_local) everywhere_.insert(name);
    for (std::uint32_t line = first.line; is_local && line <= last_line; ++line)
      by_line_[{first.file, line}].insert(name);
  }
}

bool Silences::covers(std::string_view kind, Position position) const {
  const auto line = by_line_.find({position.file, position.line});
  return everywhere_.contains(kind) || (line != by_line_.end() && line->second.contains(kind));
}

// A plugin may have warnings with names of its own.
void Silences::apply(Diagnostics& diagnostics) const {
  Silenced given;
  for (const Diagnostic& diagnostic : diagnostics) given.insert(diagnostic.kind);
  for (const auto& [name, position] : mentioned_) {
    const std::optional<std::string> complaint = given.contains(name) ? std::nullopt : describe_unknown_warning(name);
    if (!complaint) continue;
    diagnostics.push_back(
        {Severity::warning, position, *complaint,
         "a no-warn comment at this statement has that name; `snobol check --list-warnings` lists them",
         std::string(kind::unknown_warning)});
  }
  std::erase_if(diagnostics, [&](const Diagnostic& one) {
    return one.severity == Severity::warning && covers(one.kind, one.position);
  });
}

std::vector<std::string> names_in_list(std::string_view list) {
  std::vector<std::string> names;
  while (!list.empty()) {
    const std::string_view name = list.substr(0, list.find_first_of(", \t"));
    if (!name.empty()) names.emplace_back(name);
    list.remove_prefix(std::min(list.size(), name.size() + 1));
  }
  return names;
}

std::optional<std::string> describe_unknown_warning(std::string_view name) {
  std::vector<std::string_view> names;
  for (const WarningKind& one : warning_kinds) {
    if (one.name == name) return std::nullopt;
    names.push_back(one.name);
  }
  return snobol::format("there is no warning '{}'{}", name, suggestion(name, names));
}

}  // namespace snobol::check
