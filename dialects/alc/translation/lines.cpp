#include "dialects/alc/translation/lines.hpp"

#include "common/translation/draft.hpp"
#include "dialects/alc/names.hpp"

namespace snobol::alc {
namespace restoring {

using namespace translation;

bool is_hidden_label(const std::string& label) { return label.starts_with(hidden::label_mark); }

bool has_subject(const Statement& statement, std::string_view name) {
  return statement.subject && statement.subject->kind == Kind::variable && statement.subject->text == name;
}

bool tests_accumulator(const Statement& statement) {
  return statement.subject && statement.subject->is(Operation::equal) &&
         statement.subject->operands.front().text == hidden::test_accumulator &&
         statement.subject->operands.front().kind == Kind::variable;
}

// From the statement that stores one outcome, the test, and the statement that stores the other.
Statement stored_test(std::span<Statement> statements) {
  Statement test = std::move(statements[1]);
  test.label = std::move(statements[0].label);
  test.comments = std::move(statements[0].comments);
  (statements[0].replacement->text == "0" ? test.on_failure : test.on_success) = statements[2].on_success;
  for (auto* jump : {&test.on_success, &test.on_failure}) {
    if (*jump && is_hidden_label((*jump)->target.text)) jump->reset();
  }
  return test;
}

// A command's own goto becomes its operand, or goes.
void restore_command(Statement& statement) {
  const bool exits = leads_to(statement.on_success, hidden::exit_label);
  if (performs(statement, go_sub_verb)) statement.subject = core::call(".PUSHJ", {statement.on_success->target});
  if (exits) statement.subject = core::call(".EXIT", {});
  if (exits || performs(statement, ".PUSHJ")) statement.on_success = statement.on_failure = std::nullopt;
  if (tests_accumulator(statement)) statement.subject.reset();
}

}  // namespace restoring

void restore_subroutines(std::vector<core::Statement>& statements) {
  using namespace restoring;
  for (Statement& statement : statements) {
    if (!has_subject(statement, hidden::push_down_list)) continue;
    const std::string_view name = !statement.pattern     ? go_sub_verb
                                  : statement.on_success ? go_back_verb
                                                         : drop_return_verb;
    statement.subject = core::call(std::string(name), {}, statement.position);
    statement.pattern = statement.replacement = std::nullopt;
    if (name != go_sub_verb) statement.on_success.reset();
    statement.on_failure = statement.on_success;
  }
}

std::vector<core::Statement> restore_lines(std::vector<core::Statement> statements) {
  using namespace restoring;
  restore_subroutines(statements);
  std::vector<Statement> lines;
  for (std::size_t index = 0; index < statements.size(); ++index) {
    Statement& statement = statements[index];
    if (has_subject(statement, hidden::test_accumulator)) {
      lines.push_back(stored_test(std::span(statements).subspan(index)));
      index += 2;
      continue;
    }
    restore_command(statement);
    const bool is_transfer = !statement.counted && (statement.label.empty() || is_hidden_label(statement.label));
    if (!is_transfer) {
      lines.push_back(std::move(statement));
    } else if (statement.on_success || statement.on_failure) {
      lines.back().on_success = std::move(statement.on_success);
      lines.back().on_failure = std::move(statement.on_failure);
    }
  }
  return lines;
}

}  // namespace snobol::alc
