// The core program has names folded and cut. Their places in the source give back what was written.
#include "tools/translate/rewrites/spellings.hpp"

#include "common/text/characters.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// The name as it is written at that place, and on to the end of its letters and digits if it was cut.
std::string written_at(const SourceFiles& files, Position position, const std::string& name, const NamePolicy& names) {
  if (position.line == 0 || position.column == 0 || position.file >= files.size()) return {};
  const std::string_view line = files[position.file]->line(position.line);
  const std::string_view rest = line.substr(std::min<std::size_t>(position.column - 1, line.size()));
  std::size_t size = name.size();
  const bool was_cut = static_cast<std::int64_t>(size) == names.significant;
  while (was_cut && size < rest.size() && is_alphanumeric(rest[size])) ++size;
  return names.canonical(rest.substr(0, size)) == name ? std::string(rest.substr(0, size)) : std::string();
}

}  // namespace

std::map<std::string, std::string> find_spellings(const core::Program& program, const NamePolicy& names) {
  std::map<std::string, std::string> spellings;
  const auto note = [&](const std::string& name, Position position) {
    if (name.empty() || spellings.contains(name)) return;
    if (std::string written = written_at(program.files, position, name, names); !written.empty())
      spellings[name] = std::move(written);
  };
  for (const Statement& statement : program.statements) {
    note(statement.label, statement.position);
    note(statement.label, {statement.position.file, statement.position.line, 1});
    contains(statement, [&](const Expression& node) {
      if (node.kind == Kind::variable || node.kind == Kind::call) note(node.text, node.position);
      return false;
    });
  }
  return spellings;
}

void restore_spellings(core::Program& program, const NamePolicy& names) {
  const auto restore = [&](std::string& name, Position position) {
    if (std::string written = written_at(program.files, position, name, names); !written.empty())
      name = std::move(written);
  };
  const std::map<std::string, std::string> spellings = find_spellings(program, names);
  const auto spell = [&](const std::string& name) { return spellings.contains(name) ? spellings.at(name) : name; };
  std::vector<Statement> statements = std::exchange(program.statements, {});
  rename(program, spell, spell);
  for (Statement& statement : statements) {
    if (!statement.label.empty()) {
      restore(statement.label, statement.position);
      restore(statement.label, {statement.position.file, statement.position.line, 1});
    }
    core::for_each_expression(statement, [&](Expression& whole) {
      core::for_each_node(whole, [&](Expression& node) {
        if (node.kind == Kind::variable || node.kind == Kind::call) restore(node.text, node.position);
      });
    });
  }
  program.statements = std::move(statements);
}

void rename(core::Program& program, const std::function<std::string(const std::string&)>& variable,
            const std::function<std::string(const std::string&)>& label) {
  for (core::FunctionDeclaration& function : program.functions) {
    function.name = variable(function.name);
    function.entry = label(function.entry);
    for (std::string& name : function.parameters) name = variable(name);
    for (std::string& name : function.locals) name = variable(name);
  }
  for (Statement& statement : program.statements) {
    if (!statement.label.empty()) statement.label = label(statement.label);
    visit_nodes(statement, [&](Expression& node) {
      if (node.kind == Kind::variable || node.kind == Kind::call) node.text = variable(node.text);
    });
    for (auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (!*jump || (*jump)->target.kind != Kind::variable) continue;
      std::string& name = (*jump)->target.text;
      name = (*jump)->direct ? variable(name) : label(name);
    }
  }
  if (!program.start.empty()) program.start = label(program.start);
}

}  // namespace snobol::translation
