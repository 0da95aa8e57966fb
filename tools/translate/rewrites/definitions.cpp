// Functions that are defined as the program runs, and functions that are declared.
#include <range/v3/algorithm/count.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

std::size_t index_in(const Expression& definition) {
  return static_cast<std::size_t>(definition.operands.front().integer);
}

std::set<std::size_t> defined_by_statements(core::Program& program) {
  std::set<std::size_t> indices;
  visit_nodes(program, [&](const Expression& node) {
    if (is_call(node, define_verb)) indices.insert(index_in(node));
  });
  return indices;
}

void fit_argument_count(Draft& draft, Expression& call) {
  int too_short = 0;
  int definitions = 0;
  for (const std::size_t place : draft.definitions_of(call.text)) {
    core::FunctionDeclaration& function = draft.program.functions[place];
    ++definitions;
    while (draft.source.calls.allows_extra_arguments && function.parameters.size() < call.operands.size()) {
      function.parameters.push_back(draft.fresh("EXTRA"));
    }
    too_short += function.parameters.size() < call.operands.size() ? 1 : 0;
  }
  if (too_short == 0) return;
  if (too_short < definitions)
    return draft.warn("definitions", call.position,
                      snobol::format("a call of {} with too many arguments is no longer an error", call.text));
  call.operands.push_back(verb("BAD_CALL"));
}

void fit_argument_counts(Draft& draft) {
  if (draft.source.calls.allows_extra_arguments == draft.target.calls.allows_extra_arguments) return;
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind == Kind::call) fit_argument_count(draft, node);
  });
}

// One function stands for all the definitions of a name, and goes to a call of the one in force. Gives the assignments
// that choose each.
std::map<std::size_t, Statement> merge_definitions(Draft& draft, const std::string& name) {
  std::vector<core::FunctionDeclaration>& functions = draft.program.functions;
  const Expression chosen = core::variable(draft.fresh("CHOSEN"));
  core::FunctionDeclaration outer{.name = name, .entry = draft.fresh("ENTRY")};
  std::vector<Statement> body = {jump_to({operate(Operation::indirect, chosen)})};
  std::map<std::size_t, Statement> choices;
  for (const std::size_t index : draft.definitions_of(name)) {
    core::FunctionDeclaration& inner = functions[index];
    inner.name = draft.fresh("VERSION");
    std::erase(inner.locals, name);
    const std::string label = draft.fresh("ENTRY");
    choices[index] = assignment(chosen, draft.label_text(label));
    body.push_back({.label = label});
    std::vector<Expression> arguments;
    for (std::string& parameter : inner.parameters) {
      if (arguments.size() == outer.parameters.size()) outer.parameters.push_back(draft.fresh("ARGUMENT"));
      arguments.push_back(core::variable(outer.parameters[arguments.size()]));
      if (parameter == name)
        body.push_back(assignment(core::variable(std::exchange(parameter, "#ARGUMENT")), arguments.back()));
    }
    body.push_back({.subject = core::call(inner.name, std::move(arguments)),
                    .on_success = go_to(return_label),
                    .on_failure = go_to(failure_label)});
  }
  draft.add_function(std::move(outer), std::move(body));
  return choices;
}

void declare_definitions(Draft& draft) {
  const std::set<std::size_t> defined_late = defined_by_statements(draft.program);
  if (!defined_late.empty()) draft.assume("definitions", "no function is called before it is defined");
  std::map<std::size_t, Statement> choices;
  for (const std::size_t index : defined_late) {
    const std::string name = draft.program.functions[index].name;
    if (draft.definitions_of(name).size() > 1) choices.merge(merge_definitions(draft, name));
  }
  for (const auto& [index, choice] : choices) {
    if (!defined_late.contains(index)) draft.setup.push_back(choice);
  }
  for (Statement& statement : draft.program.statements) {
    visit_nodes(statement, [&](Expression& node) {
      if (!is_call(node, define_verb)) return;
      const auto choice = choices.find(index_in(node));
      node = choice == choices.end() ? Expression{} : setting(*choice->second.subject, *choice->second.replacement);
    });
    if (statement.subject && statement.subject->is_null() && !statement.pattern) statement.subject.reset();
  }
}

// A function must start at a statement, if only at one that goes where it was meant to.
void supply_entries(Draft& draft) {
  std::set<std::string> written;
  for (const Statement& statement : draft.program.statements) written.insert(statement.label);
  for (core::FunctionDeclaration& function : draft.program.functions) {
    if (written.contains(function.entry)) continue;
    const bool is_reserved = ranges::count(draft.source.calls.labels, function.entry, &ReservedLabel::name) != 0;
    Statement entry = jump_to(go_to((is_reserved ? "!" : "") + function.entry));
    entry.label = function.entry = draft.fresh("ENTRY");
    draft.program.statements.push_back(std::move(entry));
  }
}

}  // namespace

void settle_definitions(Draft& draft) {
  if (draft.same_family) return;
  supply_entries(draft);
  fit_argument_counts(draft);
  if (draft.abilities.functions != Functions::defined) declare_definitions(draft);
}

// The names have been spelled by now.
void write_definitions(Draft& draft) {
  core::Program& program = draft.program;
  if (draft.abilities.functions != Functions::defined) {
    for (core::FunctionDeclaration& function : program.functions) function.position = {};
    return;
  }
  const auto written = [&](const core::FunctionDeclaration& function) {
    const std::size_t most = draft.abilities.most_saved_names;
    if (most != 0 && function.parameters.size() + function.locals.size() > most) {
      draft.refuse(function.position,
                   snobol::format("{} needs more than the {} arguments and local names that {} allows", function.name,
                                  most, draft.target_name));
    }
    Expression call = draft.printer.definition(function);
    for (Expression& operand : call.operands) split_literal(draft, operand);
    return call;
  };
  const std::set<std::size_t> defined_late = defined_by_statements(program);
  std::vector<Statement> prologue;
  for (std::size_t index = 0; index < program.functions.size(); ++index) {
    if (defined_late.contains(index) || draft.described.contains(index)) continue;
    prologue.push_back({.subject = written(program.functions[index]), .comments = program.functions[index].comments});
  }
  visit_nodes(program, [&](Expression& node) {
    if (is_call(node, define_verb)) node = written(program.functions[index_in(node)]);
  });
  program.statements.insert(program.statements.begin() + 1, prologue.begin(), prologue.end());
  program.functions.clear();
}

}  // namespace snobol::translation
