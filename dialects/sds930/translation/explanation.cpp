// The built-in functions and variables, in the translator's operations and neutral verbs.
#include <algorithm>
#include <numeric>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/translation/internal/settings.hpp"
#include "dialects/sds930/translation/media.hpp"
#include "dialects/sds930/translation/routines.hpp"
#include "dialects/sds930/translation/support.hpp"

namespace snobol::sds930 {
namespace explanation {

using namespace translation;

std::string characters_from(int first, int end) {
  std::string characters(static_cast<std::size_t>(end - first), '\0');
  std::iota(characters.begin(), characters.end(), static_cast<unsigned char>(first));
  return characters;
}

// An argument is evaluated and ignored.
Expression mode_change(const Draft& draft, const Expression& call) {
  Expression change = verb(call.text == ".ANCH" ? "ANCHOR_ON" : "ANCHOR_OFF");
  if (call.operands.empty()) return change;
  const Expression& argument = call.operands.front();
  const Association* association = draft.association(argument.text);
  const bool acts = !argument.operands.empty() || argument.kind == Kind::call ||
                    (association != nullptr && !association->reader.empty());
  return acts ? joined({operate(Operation::interrogation, argument), change}) : change;
}

void explain_call(const Draft& draft, Expression& call) {
  const std::string name = call.text;
  if (name == ".ANCH" || name == ".UNANCH") {
    replace(call, mode_change(draft, call));
  } else if (name == ".GRTR" || name == ".NUM") {
    call.operands.resize(name == ".GRTR" ? 2 : 1);
    replace(call, core::apply(name == ".GRTR" ? Operation::text_greater : Operation::is_integer, call.operands));
  } else if (name == ".INPUT" || name == ".OUTPUT" || ((name == "INPUT" || name == "OUTPUT") && !draft.defines(name))) {
    call.operands.resize(1);
    call.text = name.ends_with("INPUT") ? select_input : select_output;
  }
}

// Printable strings are in the same order everywhere, and one that is too short to overflow is numeric just when it is
// an integer. Others need routines.
void refine_predicates(Draft& draft, const Values& values) {
  const std::string unprintable = characters_from(0, ' ') + characters_from(0x80, 0x100);
  const auto is_unprintable = [&](const Expression& operand) { return values.of(operand).may_hold(unprintable); };
  const auto digits = static_cast<double>(std::to_string(draft.source.integers.largest).size());
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.is(Operation::text_greater) && ranges::any_of(node.operands, is_unprintable))
      replace(node, core::call("#GRTR", node.operands));
    if (node.is(Operation::is_integer) && values.of(node.operands.front()).longest >= digits)
      replace(node, core::call("#NUMERIC", node.operands));
  });
  add_routines(draft, routines::predicates,
               {{"has_alphabet", ranges::count(draft.abilities.keywords, "ALPHABET") != 0},
                {"printable", characters_from(' ', 0x7F)}});
}

}  // namespace explanation

void explain_program(translation::Draft& draft) {
  using namespace explanation;
  expect_console(draft);
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind == Kind::call) explain_call(draft, node);
  });
  const auto first = static_cast<std::ptrdiff_t>(draft.setup.size());
  for (const auto& [name, text] : {std::pair{"QUOTE", "'"}, {"CR", "\r"}, {"LF", "\n"}})
    draft.setup.push_back(assignment(core::variable(name), core::string(text)));
  const Values values(draft);
  const auto is_unused = [&](const Statement& statement) { return !values.is_used(statement.subject->text); };
  draft.setup.erase(std::remove_if(draft.setup.begin() + first, draft.setup.end(), is_unused), draft.setup.end());
  explain_media(draft, values);
  refine_predicates(draft, values);
}

}  // namespace snobol::sds930
