#include "dialects/snobol4_family/translation/within_family.hpp"

#include <array>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace within_family {

using namespace translation;

bool is_built_in(const Abilities& abilities, const Policies& policies, const std::string& name) {
  return ranges::count(abilities.special_functions, name) != 0 ||
         ranges::count(policies.calls.functions, name, &NamedOperation::name) != 0;
}

void keep_case(Draft& draft) {
  const auto is_unfolded = [](const std::string& name) { return ranges::any_of(name, is_lower); };
  const bool has_unfolded_names = ranges::any_of(draft.program.statements, is_unfolded, &Statement::label) ||
                                  contains(draft.program, [&](const Expression& node) {
                                    return node.kind != Kind::string && is_unfolded(node.text);
                                  });
  draft.target.names.fold_case = draft.source.names.fold_case && !has_unfolded_names;
  if (!draft.target.names.fold_case && draft.target.names.swaps_case)
    draft.refuse(draft.program.end.position,
                 snobol::format("a program is translated into {} only if it folds its names", draft.target_name));
  if (draft.source.names.fold_case && has_unfolded_names)
    draft.setup.push_back(assignment(core::keyword("CASE"), core::integer(1)));
}

// The names that a call defines, as far as they are written out.
std::vector<std::string> names_defined_by(const Draft& draft, const Expression& call) {
  if (call.kind != Kind::call || call.operands.empty()) return {};
  const bool defines_one = call.text == "DEFINE" || call.text == "OPSYN" || call.text == "UNLOAD";
  if (!defines_one && call.text != "DATA") return {};
  std::vector<std::string> names = prototype_names(written_name(draft, call.operands.front()).value_or(""));
  if (defines_one && !names.empty()) names.resize(1);
  return names;
}

bool compiles_text(const Draft& draft, const Expression& call) {
  if (call.kind != Kind::call || call.operands.empty()) return false;
  if (call.text == "DEFINE" || call.text == "DATA") return !written_name(draft, call.operands.front());
  if (call.text == "APPLY" || (call.text == "OPSYN" && call.operands.size() > 1)) {
    constexpr std::array taking_text = {"APPLY", "CODE", "CONVERT", "DATA", "DEFINE", "EVAL", "OPSYN"};
    return ranges::count(taking_text, written_name(draft, call.operands[call.text == "APPLY" ? 0 : 1]).value_or("")) !=
           0;
  }
  if (call.text != "CONVERT") return call.text == "EVAL" || call.text == "CODE";
  const std::string type = written_name(draft, call.operands.back()).value_or("CODE");
  return type == "CODE" || type == "EXPRESSION";
}

void survey(FamilyDraft& family) {
  family.defined.clear();
  visit_nodes(family.draft.program, [&](const Expression& node) {
    for (std::string& name : names_defined_by(family.draft, node))
      family.defined.emplace(std::move(name), node.position);
    if (node.kind == Kind::keyword) family.keywords.insert(node.text);
    family.compiles_text = family.compiles_text || compiles_text(family.draft, node);
  });
}

void check_gotos(Draft& draft, const Statement& statement) {
  for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
    if (!*jump || (*jump)->target.kind != Kind::variable || !is_targets((*jump)->target.text)) continue;
    const std::string label = (*jump)->target.text.substr(1);
    draft.opaque = draft.opaque || label == "NRETURN";
    if (ranges::count(draft.target.calls.labels, label, &ReservedLabel::name) != 0) continue;
    draft.refuse(statement.position, snobol::format("{} has nothing that does what {} does", draft.target_name, label));
  }
}

void fit_integer(Draft& draft, Expression& node) {
  const std::int64_t largest = draft.target.integers.largest;
  const bool is_smallest = node.is(Operation::negate) && node.operands.front().kind == Kind::integer &&
                           node.operands.front().integer - 1 == largest;
  if (is_smallest) replace(node, operate(Operation::subtract, core::integer(-largest), core::integer(1)));
  if (node.kind != Kind::integer || node.integer <= largest) return;
  draft.warn(
      "integer-range", node.position,
      snobol::format("{} is too large an integer for {}, and becomes a string", node.integer, draft.target_name));
  replace(node, core::string(std::to_string(node.integer)));
}

void check_name_type(const FamilyDraft& family, const Expression& node) {
  if (!node.is(Operation::name_of) || family.own.typed_names == family.draft.abilities.typed_names) return;
  family.draft.assume("types", "nothing depends on whether the name of a variable is a string");
}

void check_error_variable(const FamilyDraft& family, const Statement& statement) {
  if (!family.own.reads_error_variable || family.draft.abilities.reads_error_variable) return;
  visit_names(statement, [&](const Expression& name, Role role) {
    if (name.text != family.error_variable || role != Role::read) return;
    family.draft.refuse(name.position,
                        snobol::format("{} can't read from {}", family.draft.target_name, family.own.error_variable));
  });
}

// So that the analysis of values doesn't take them to start out null.
void describe_special_variables(const FamilyDraft& family) {
  for (const std::string_view name : family.own.special_variables) {
    if (name == "INPUT" || name == "OUTPUT" || name == family.own.error_variable) continue;
    family.draft.associations.push_back({.variable = std::string(name), .reader = "#UNKNOWN"});
  }
  if (family.own.reads_error_variable)
    family.draft.associations.push_back({.variable = family.error_variable, .reader = "#UNKNOWN"});
}

}  // namespace within_family

bool FamilyDraft::source_has(const std::string& function) const {
  return within_family::is_built_in(own, draft.source, function);
}

bool FamilyDraft::target_has(const std::string& function) const {
  return within_family::is_built_in(draft.abilities, draft.target, function);
}

bool FamilyDraft::calls(const core::Expression& node, std::string_view function) const {
  return translation::is_call(node, function) && !defined.contains(node.text);
}

core::Operation FamilyDraft::operation_of(const core::Expression& call) const {
  if (call.kind != core::Kind::call || defined.contains(call.text)) return core::Operation::none;
  const auto named = ranges::find(draft.source.calls.functions, call.text, &NamedOperation::name);
  return named == draft.source.calls.functions.end() ? core::Operation::none : named->operation;
}

std::vector<std::string> prototype_names(std::string_view prototype) {
  std::vector<std::string> names;
  while (!prototype.empty()) {
    const std::string_view name = prototype.substr(0, prototype.find_first_of("(,)"));
    if (!name.empty()) names.emplace_back(name);
    prototype.remove_prefix(std::min(prototype.size(), name.size() + 1));
  }
  return names;
}

void explain_within_family(translation::Draft& draft, const Member& member, const translation::Abilities& own) {
  using namespace within_family;
  FamilyDraft family{.draft = draft, .member = member, .own = own, .error_variable = std::string(own.error_variable)};
  keep_case(draft);
  survey(family);
  rename_reserved_names(family);
  survey(family);  // Again, for the new names.
  explain_definitions(family);
  check_fences(family);
  explain_keywords(family);
  explain_calls(family);
  for (Statement& statement : draft.program.statements) {
    check_gotos(draft, statement);
    check_error_variable(family, statement);
    core::for_each_expression(statement, [&](Expression& whole) {
      core::for_each_node(whole, [&](Expression& node) {
        fit_integer(draft, node);
        check_name_type(family, node);
      });
    });
  }
  describe_special_variables(family);
  keep_family_records(family);
}

}  // namespace snobol::snobol4_family
