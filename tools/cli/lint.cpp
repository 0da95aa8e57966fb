#include "tools/cli/lint.hpp"

#include <set>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/public/machine.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::cli {
namespace {

using core::Expression;
using core::Kind;
using Names = std::set<std::string>;
using Rebinds = engine::Builtin::Rebinds;

template <typename Visit>
void for_each_node_in(const core::Program& program, const Visit& visit) {
  for (const core::Statement& statement : program.statements) {
    core::for_each_expression(statement, [&](const Expression& whole) { core::for_each_node(whole, visit); });
  }
}

void add_words(const Expression& node, const NamePolicy& policy, Names& words) {
  if (node.is(core::Operation::name_of)) words.insert(node.operands.front().text);
  if (node.kind != Kind::string) return;
  for (std::string_view rest = node.text; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t(),;'\""));
    words.insert(policy.canonical(word));
    rest.remove_prefix(std::min(rest.size(), word.size() + 1));
  }
}

// The names that the program's calls of one kind of defining function may define.
Names possibly_defined(const core::Program& program, engine::Machine& machine, Rebinds kind) {
  Names given;
  Names anywhere;
  bool computed = false;
  for_each_node_in(program, [&](const Expression& node) {
    add_words(node, machine.policies().names, anywhere);
    if (node.kind != Kind::call || node.operands.empty() || machine.rebinds(node.text) != kind) return;
    const Expression& argument = node.operands.front();
    add_words(argument, machine.policies().names, given);
    computed |= argument.kind != Kind::string && !argument.is(core::Operation::name_of);
  });
  return computed ? anywhere : given;
}

void check_labels(const core::Program& program, engine::Machine& machine, Diagnostics& warnings) {
  Names known = possibly_defined(program, machine, Rebinds::labels);
  for (const ReservedLabel& label : machine.policies().calls.labels) known.emplace(label.name);
  for (const core::Statement& statement : program.statements) known.insert(statement.label);
  const auto check = [&](const std::string& label, Position position) {
    if (known.insert(label).second)
      warnings.push_back({Severity::warning, position, snobol::format("undefined label {}", label)});
  };
  for (const core::FunctionDeclaration& function : program.functions) check(function.entry, function.position);
  for (const core::Statement& statement : program.statements) {
    for (const std::optional<core::Goto>* jump : {&statement.on_success, &statement.on_failure}) {
      if (*jump && !(*jump)->direct && (*jump)->target.kind == Kind::variable)
        check((*jump)->target.text, (*jump)->target.position);
    }
  }
}

void check_functions(const core::Program& program, engine::Machine& machine, Diagnostics& warnings) {
  Names known = possibly_defined(program, machine, Rebinds::function);
  known.merge(possibly_defined(program, machine, Rebinds::labels));
  for (const core::FunctionDeclaration& function : program.functions) known.insert(function.name);
  for_each_node_in(program, [&](const Expression& node) {
    if (node.kind != Kind::call || machine.is_function(node.text) || !known.insert(node.text).second) return;
    warnings.push_back({Severity::warning, node.position, snobol::format("function {} is never defined", node.text)});
  });
}

}  // namespace

// A machine that is started and never run knows the dialect's own functions.
Diagnostics find_undefined_names(const Dialect& dialect, const Parsed& parsed, const Policies& policies) {
  engine::MemoryHost host;
  const std::unique_ptr<engine::Machine> machine = engine::Machine::create(host, policies);
  machine->start(dialect, {.program = {.attachment = parsed.program.attachment}});
  Diagnostics warnings;
  check_labels(parsed.program, *machine, warnings);
  check_functions(parsed.program, *machine, warnings);
  return warnings;
}

}  // namespace snobol::cli
