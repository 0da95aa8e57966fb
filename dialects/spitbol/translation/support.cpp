#include "dialects/spitbol/translation/support.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/syntax/reader.hpp"
#include "dialects/snobol4_family/translation/support.hpp"
#include "dialects/spitbol/dialect.hpp"
#include "dialects/spitbol/library/runtime.hpp"
#include "dialects/spitbol/translation/routines.hpp"

namespace snobol::spitbol {
namespace explanation {

using namespace translation;

// To the standard form, in which the file's name comes fourth and the console has units.
void explain_association(Draft& draft, Expression& call) {
  call.operands.resize(3);
  const Expression channel = call.operands[1];
  const Expression file = call.operands[2];
  const std::int64_t unit = literal_integer(channel).value_or(-1);
  const bool is_console = channel.is_null() && file.is_null();
  const bool has_options = contains(file, [](const Expression& part) {
    return part.kind == Kind::string && part.text.find_first_of("[ !") != std::string::npos;
  });
  if (!is_console && (unit < 1 || unit > 16 || (unit >= 5 && unit <= 8) || has_options)) {
    draft.refuse(call.position,
                 snobol::format("for {}, a channel must be 1 to 4 or 9 to 16, and its file may have no options",
                                draft.target_name));
  }
  call.operands = {call.operands[0], is_console ? core::integer(call.text == "INPUT" ? 5 : 6) : channel, {}, file};
}

Expression in_lower_case(Expression text) {
  const std::string capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  return core::call("REPLACE", {std::move(text), core::string(capitals), core::string(swapped_case(capitals))});
}

void explain_node(Draft& draft, Expression& node) {
  const auto refuse = [&](std::string_view what) {
    draft.refuse(node.position, snobol::format("{} has no {}", draft.target_name, what));
  };
  if (node.is(Operation::name_of) && node.operands.front().kind == Kind::variable) {
    draft.assume("types", "nothing depends on whether the name of a variable is a string");
    return replace(node, core::string(swapped_case(node.operands.front().text)));
  }
  if (node.kind == Kind::keyword && node.text == "RTNTYPE") return replace(node, in_lower_case(node));
  if (node.kind != Kind::call) return;
  const std::string name = node.text;
  if (name == "DATATYPE" || name == "ARG" || name == "LOCAL" || name == "FIELD") replace(node, in_lower_case(node));
  if ((name == "INPUT" || name == "OUTPUT") && !node.operands.empty()) explain_association(draft, node);
  if (name == "TABLE" && node.operands.size() > 2) refuse("value for a table's missing keys");
  if (name == "CLEAR" && !node.operands.empty()) refuse("list of the variables that CLEAR keeps");
  if (name == "SETEXIT" || name == "HOST" || name == "EXIT" || name == "EJECT")
    refuse(snobol::format("function that does just what {} does", name));
  if (name == unexpected_failure_function) refuse("-NOFAIL");
}

// It makes the program one of standard SNOBOL4, and leaves the rest to the family.
class Support final : public translation::Support {
 public:
  explicit Support(snobol4_family::Member member) : family_(std::move(member)) {}

  void explain(Draft& draft) const override {
    const auto* compilation = std::any_cast<snobol4_family::Compilation>(&draft.program.attachment);
    if (compilation != nullptr && !compilation->syntax.fold_case)
      draft.refuse(draft.program.end.position, "a spitbol program is translated only if it folds its names");
    visit_nodes(draft.program, [&](Expression& node) { explain_node(draft, node); });
    const auto reads = [](const Expression& node) { return node.text == "INPUT"; };
    if (draft.abilities.family != snobol4_family::family_name && contains(draft.program, reads))
      draft.program.statements.insert(draft.program.statements.begin() + 1,
                                      assignment(core::keyword("TRIM"), core::integer(1)));
    family_.explain(draft);
  }

  const Printer* printer() const override { return family_.printer(); }

 private:
  snobol4_family::MemberSupport family_;
};

}  // namespace explanation

const translation::Support& translation_support() {
  static const explanation::Support support({
      .functions = dialect().policies().calls.functions,
      .own_functions = {"BACKSPACE", "LOAD", "REWIND"},
      .own_keywords = {"COMPARE", "FILE", "LASTFILE", "LASTLINE", "LINE", "PROFILE"},
      .reserved_functions = {"EJECT", "EXIT", "HOST", "SETEXIT"},
      .error_variable = "TERMINAL",
      .extended_syntax = true,
      .library = routines::verbs,
      .abilities = {.reads_error_variable = true,
                    .first_trimming = translation::FirstTrimming::on,
                    .protects_patterns = true,
                    .typed_names = true,
                    .type_names_vary = true},
  });
  return support;
}

}  // namespace snobol::spitbol
