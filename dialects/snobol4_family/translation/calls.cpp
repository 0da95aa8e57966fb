// Definitions and calls, for another member of the family. A function that the target lacks becomes a routine, or is
// refused.
#include <array>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace calls {

using namespace translation;

constexpr auto stand_ins = std::to_array<NamedOperation>({
    {"#FENCED", Operation::fenced},
    {"#BREAK_ON", Operation::break_extending},
    {"#IF_DIFFERENT", Operation::value_if_different},
    {"#SORT_UP", Operation::sort},
    {"#SORT_DOWN", Operation::reverse_sort},
});

struct Caution {
  std::string_view function;
  std::string_view kind;
  std::string_view words;
};

constexpr std::string_view traces_differ =
    "traces and dumps are worded differently in the translation, and show its routines";
constexpr std::string_view text_stays = "text that is compiled while the program runs is not translated";
constexpr auto cautions = std::to_array<Caution>({
    {"TRACE", "traces", traces_differ},
    {"DUMP", "traces", traces_differ},
    {"EVAL", "compiled-text", text_stays},
    {"CODE", "compiled-text", text_stays},
    {"DATE", "clock", "dates are given in another form in the translation"},
    {"TIME", "clock", "times are given in another form in the translation"},
    {"SETEXIT", "errors", "a handler is entered for other errors in the translation, and they have other numbers"},
    {"HOST", "files", "the system is asked in its own way in the translation"},
    {"LOAD", "definitions", "external functions are not translated"},
    {"CLEAR", "names", "CLEAR also clears the translation's own variables"},
});

std::optional<std::string> written_argument(const Draft& draft, const Expression& call, std::size_t place) {
  return place < call.operands.size() ? written_name(draft, call.operands[place]) : std::nullopt;
}

// Whether a function that is reached by its name, and so is not translated, does the same in the target.
bool passes_unchanged(const FamilyDraft& family, const std::optional<std::string>& function) {
  if (!function) return false;
  if (family.defined.contains(*function)) return true;
  const Operation operation = family.operation_of(core::call(*function, {}));
  const bool takes_no_number = operation == Operation::size || operation == Operation::identical ||
                               operation == Operation::different || operation == Operation::text_greater;
  return takes_no_number && family.target_has(*function);
}

void describe_definition(Draft& draft, const Expression& call) {
  const std::optional<core::FunctionDeclaration> function = read_definition(draft, call);
  draft.opaque = draft.opaque || !function;
  if (function) draft.described.insert(static_cast<std::size_t>(draft.definition(*function).operands.front().integer));
}

// Gives the symbol of the operator that it redefines, if any.
std::string explain_synonym(const FamilyDraft& family, Expression& call) {
  Draft& draft = family.draft;
  draft.opaque = true;
  for (Expression& spelling : call.operands) {
    if (spelling == core::string("!")) spelling.text = family.member.exclamation_mark;
  }
  const std::string name = written_argument(draft, call, 0).value_or("");
  const bool is_operator = !name.empty() && !is_letter(name.front());
  if (name.empty() || !passes_unchanged(family, written_argument(draft, call, 1))) {
    draft.warn("definitions", call.position,
               snobol::format("what is reached through a synonym has the limits of {}", draft.target_name));
  }
  return !is_operator ? "" : name == "**" ? "^" : name;
}

void check_conversion(Draft& draft, const Expression& call) {
  const std::string type = written_argument(draft, call, 1).value_or("");
  if (type == "STRING" || type == "ARRAY" || type == "TABLE") return;
  if (type == "INTEGER") {
    return draft.assume("number-syntax", "text that is converted to an integer is a short row of digits or no number");
  }
  draft.warn("types", call.position,
             snobol::format("CONVERT works here with the types, numbers and syntax of {}", draft.target_name));
}

void check_call(const FamilyDraft& family, const Expression& call) {
  Draft& draft = family.draft;
  const std::string& name = call.text;
  const auto* caution = ranges::find(cautions, name, &Caution::function);
  if (caution != cautions.end() && family.target_has(name))
    draft.warn(caution->kind, call.position, std::string(caution->words));
  draft.opaque = draft.opaque || family.compiles_text || name == "APPLY" || name == "TRACE" || name == "CONVERT";
  if (name == "COLLECT") draft.assume("types", "nothing depends on the amount of free storage");
  if (name == "CONVERT") check_conversion(draft, call);
  if (name == "APPLY" && !passes_unchanged(family, written_argument(draft, call, 0))) {
    draft.warn("definitions", call.position,
               snobol::format("APPLY works here with the functions and numbers of {}", draft.target_name));
  }
  const std::size_t shown =
      std::max(draft.source.reporting.longest_shown_prototype, draft.target.reporting.longest_shown_prototype);
  if (name == "ARRAY" && !call.operands.empty() && call.operands.front().text.size() > shown)
    draft.warn("types", call.position, "an array with so long a prototype prints differently in the translation");
  if (!family.target_has(name) && ranges::count(family.member.own_functions, name) != 0)
    draft.refuse(call.position, snobol::format("{} has no function that does what {} does", draft.target_name, name));
}

void use_routines(const FamilyDraft& family, Expression& call) {
  const Draft& draft = family.draft;
  const Operation operation = family.operation_of(call);
  if (operation == Operation::none || std::ssize(call.operands) > core::operand_count(operation)) return;
  const auto* stand_in = ranges::find(stand_ins, operation, &NamedOperation::operation);
  if (stand_in != stand_ins.end() && !draft.can_print(operation)) call.text = stand_in->name;
  if (operation == Operation::datatype && draft.abilities.type_names_vary && draft.target.names.fold_case)
    call.text = "#UPPER_TYPE";
  const bool pads = operation == Operation::pad_left || operation == Operation::pad_right;
  if (pads && call.operands.size() > 1 && !call.operands[1].is_literal() &&
      draft.source.strings.negative_width_is_error != draft.target.strings.negative_width_is_error)
    replace(call.operands[1], verb("PAD_WIDTH", call.operands[1]));
}

}  // namespace calls

void explain_definitions(FamilyDraft& family) {
  using namespace calls;
  std::string symbols;
  visit_nodes(family.draft.program, [&](Expression& node) {
    if (node.operands.empty()) return;
    if (is_call(node, "DEFINE")) describe_definition(family.draft, node);
    if (is_call(node, "OPSYN") || is_call(node, "UNLOAD")) symbols += explain_synonym(family, node);
  });
  // An operator that is redefined is no longer arithmetic, which the shared rewrites would check.
  visit_nodes(family.draft.program, [&](Expression& node) {
    const bool is_redefined = node.symbol != 0 && symbols.find(node.symbol) != std::string::npos;
    if (node.kind == Kind::operation && is_redefined && is_arithmetic(node.operation)) node.operation = Operation::none;
  });
}

void explain_calls(FamilyDraft& family) {
  using namespace calls;
  Draft& draft = family.draft;
  add_routines(draft, routines::stand_ins, {{"negative_width_is_error", draft.source.strings.negative_width_is_error}});
  visit_nodes(draft.program, [&](Expression& node) {
    if (node.kind != Kind::call) return;
    if (family.calls(node, "FILE") && family.source_has(node.text) && draft.provides("#FILE_EXISTS")) {
      node.text = "#FILE_EXISTS";
    } else if (!family.defined.contains(node.text)) {
      check_call(family, node);
      use_routines(family, node);
    } else if (family.source_has(node.text) && !draft.defines(node.text)) {
      node.text.insert(0, "!");  // A field or a synonym, which must not be taken for the shared operation.
    }
  });
}

}  // namespace snobol::snobol4_family
