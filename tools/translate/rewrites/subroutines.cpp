// Subroutines, for a target that has none: the label to return to goes on a push-down list.
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {

void replace_subroutines(Draft& draft) {
  if (draft.abilities.subroutines) return;
  draft.rewrite_statements([&](Statement& statement) -> std::optional<std::vector<Statement>> {
    if (performs(statement, drop_return_verb)) statement.subject = verb("POP");
    if (performs(statement, go_back_verb)) {
      statement.subject.reset();
      statement.on_failure = statement.on_success = Goto{operate(Operation::indirect, verb("POP"))};
    }
    if (!performs(statement, go_sub_verb)) return std::nullopt;
    const std::string label = draft.fresh("BACK");
    statement.subject = verb("PUSH", draft.label_text(label));
    return std::vector<Statement>{statement, {.position = statement.position, .label = label}};
  });
}

}  // namespace snobol::translation
