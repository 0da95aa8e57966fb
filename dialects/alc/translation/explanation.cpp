// Puts a program in the translator's neutral terms: its subroutines, its hidden names and its commands.
#include "common/translation/internal/settings.hpp"
#include "dialects/alc/names.hpp"
#include "dialects/alc/translation/commands.hpp"
#include "dialects/alc/translation/routines.hpp"
#include "dialects/alc/translation/subroutines.hpp"
#include "dialects/alc/translation/support.hpp"

namespace snobol::alc {
namespace explanation {

using namespace translation;

void name_hidden_things(Draft& draft) {
  const auto made_up = [](std::string& name) {
    if (name.starts_with(hidden::label_mark)) name.insert(0, "#L:");
    if (name == hidden::test_accumulator) name = "#TEST";
  };
  for (Statement& statement : draft.program.statements) {
    made_up(statement.label);
    visit_names(statement, [&](Expression& name, Role /*role*/) { made_up(name.text); });
  }
}

// Nothing else in such a program is worth reporting, so all but its heading and its end go.
void refuse_assembly(Draft& draft) {
  constexpr std::string_view reason = "MACRO lines are assembly code, which can't be translated";
  const auto is_assembly = [](const Expression& node) {
    return is_call(node, hidden::execute) || is_call(node, hidden::destination);
  };
  std::vector<Statement>& statements = draft.program.statements;
  for (const Statement& statement : statements) {
    if (contains(statement, is_assembly)) draft.refuse(statement.position, std::string(reason));
  }
  if (!has_errors(draft.diagnostics)) draft.refuse(draft.program.end.position, std::string(reason));
  statements.erase(statements.begin() + 1, statements.end() - 1);
}

}  // namespace explanation

void explain_program(translation::Draft& draft) {
  using namespace explanation;
  if (draft.program.attachment.has_value()) return refuse_assembly(draft);
  restore_subroutines(draft.program.statements);
  name_hidden_things(draft);
  const std::int64_t most_returns = draft.source.own_value(push_down_policy);
  add_routines(draft, routines::basics,
               {{"limits_returns", most_returns != 0 && most_returns < draft.target.integers.largest},
                {"most_returns", most_returns}});
  explain_commands(draft);
}

}  // namespace snobol::alc
