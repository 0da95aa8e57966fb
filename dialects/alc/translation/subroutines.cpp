#include "dialects/alc/translation/subroutines.hpp"

#include "common/translation/draft.hpp"
#include "dialects/alc/names.hpp"

namespace snobol::alc {

void restore_subroutines(std::vector<core::Statement>& statements) {
  using namespace translation;
  for (Statement& statement : statements) {
    if (!statement.subject || statement.subject->kind != Kind::variable ||
        statement.subject->text != hidden::push_down_list)
      continue;
    const std::string_view name = !statement.pattern     ? go_sub_verb
                                  : statement.on_success ? go_back_verb
                                                         : drop_return_verb;
    statement.subject = core::call(std::string(name), {}, statement.position);
    statement.pattern = statement.replacement = std::nullopt;
    if (name != go_sub_verb) statement.on_success.reset();
    statement.on_failure = statement.on_success;
  }
}

}  // namespace snobol::alc
