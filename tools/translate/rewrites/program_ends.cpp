// How a program starts and ends, and the labels that exist without being written.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

std::string neutral_label(const ReservedLabel& label) {
  switch (label.transfer) {
    case Transfer::end: return std::string(end_label);
    case Transfer::return_value: return std::string(return_label);
    case Transfer::return_failure: return std::string(failure_label);
    default: return '!' + std::string(label.name);
  }
}

std::set<std::string> labels_of(const core::Program& program) {
  std::set<std::string> labels;
  for (const Statement& statement : program.statements) labels.insert(statement.label);
  return labels;
}

void redirect(core::Program& program, std::string_view from, const std::string& to) {
  for (Statement& statement : program.statements) {
    for (auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (leads_to(*jump, from)) (*jump)->target.text = to;
    }
  }
}

// The comments that head the program stay above what is put before its first statement.
std::vector<core::CommentLine> take_heading(core::Program& program) {
  std::vector<core::CommentLine>* comments = &program.statements.front().comments;
  const std::uint32_t first_line = program.statements.front().position.line;
  for (core::FunctionDeclaration& function : program.functions) {
    if (function.position.line == 0 || function.position.line > first_line) continue;
    comments = &function.comments;
    break;
  }
  const auto last_blank = std::find(comments->rbegin(), comments->rend(), std::nullopt);
  const auto end = last_blank == comments->rend() ? comments->end() : last_blank.base();
  std::vector<core::CommentLine> heading(comments->begin(), end);
  comments->erase(comments->begin(), end);
  return heading;
}

}  // namespace

// Afterwards the program ends with a goto, so that routines can follow it.
void neutralize_labels(Draft& draft) {
  core::Program& program = draft.program;
  const std::set<std::string> written = labels_of(program);
  for (const ReservedLabel& label : draft.source.calls.labels) {
    if (written.contains(std::string(label.name))) continue;
    redirect(program, label.name, neutral_label(label));
    if (program.start == label.name) program.start = neutral_label(label);
  }
  Statement last = jump_to(go_to(end_label));
  last.comments = std::exchange(program.end.comments, {});
  program.statements.push_back(std::move(last));
  program.statements.insert(program.statements.begin(), {.comments = take_heading(program)});
  if (program.start.empty()) return;
  program.statements.insert(program.statements.begin() + 1, jump_to(go_to(std::exchange(program.start, {}))));
}

void add_prologue_and_epilogue(Draft& draft) {
  std::vector<Statement>& statements = draft.program.statements;
  std::vector<Statement> setup = std::exchange(draft.setup, {});
  statements.insert(statements.begin() + 1, setup.begin(), setup.end());
  if (draft.closing.empty()) return;
  const std::string label = draft.fresh("FINISH");
  redirect(draft.program, end_label, label);
  statements.push_back({.label = label, .comments = {std::nullopt}});
  for (Statement& statement : std::exchange(draft.closing, {})) statements.push_back(std::move(statement));
  statements.push_back(jump_to(go_to(end_label)));
}

// The first statement holds only the heading.
void set_prologue_apart(Draft& draft) {
  core::Program& program = draft.program;
  const auto own =
      ranges::find_if(program.statements, [](const Statement& statement) { return statement.position.line != 0; });
  const bool has_prologue = own - program.statements.begin() > 1 || !program.functions.empty();
  if (own == program.statements.end() || !has_prologue || (!own->comments.empty() && !own->comments.front())) return;
  own->comments.insert(own->comments.begin(), std::nullopt);
}

void supply_labels(Draft& draft) {
  core::Program& program = draft.program;
  const auto is_reserved = [&](const std::string& label) {
    return ranges::any_of(draft.target.calls.labels, [&](const ReservedLabel& reserved) {
      return neutral_label(reserved) == label && draft.speller.can_spell(reserved.name);
    });
  };
  for (const ReservedLabel& reserved : draft.target.calls.labels) {
    if (is_reserved(neutral_label(reserved)))
      redirect(program, neutral_label(reserved), '!' + std::string(reserved.name));
  }
  if (!is_reserved(std::string(end_label))) program.statements.push_back({.label = std::string(end_label)});
  const std::set<std::string> written = labels_of(program);
  std::map<std::string, std::string> stops;  // By the text that each goes to.
  for (Statement& statement : program.statements) {
    visit_names(statement, [&](Expression& name, Role role) {
      if (role != Role::label) return;
      const bool is_plain = name.kind == Kind::variable;
      if (is_plain ? !draft.abilities.checks_labels || written.contains(name.text)
                   : draft.abilities.nested_expressions || !name.operands.front().is_literal()) {
        return;
      }
      std::string& stop = stops[is_plain ? "?NO LABEL " + name.text.substr(is_programs(name.text) ? 0 : 1)
                                         : name.operands.front().text];
      if (stop.empty()) stop = draft.fresh("L");
      name = core::variable(stop);
    });
  }
  for (const auto& [text, label] : stops) {
    const Expression target = draft.temporary();
    Statement stop = assignment(target, core::string(text));
    stop.label = label;
    stop.on_failure = stop.on_success = Goto{operate(Operation::indirect, target)};
    program.statements.insert(program.statements.end() - (is_reserved(std::string(end_label)) ? 0 : 1),
                              std::move(stop));
  }
}

}  // namespace snobol::translation
