// Names survive, except those that the target can't spell, can't tell apart, or gives a meaning of its own.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/characters.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

struct ProgramNames {
  std::set<std::string> variables;
  std::set<std::string> functions;
  std::set<std::string> labels;
  PossibleList computed;  // Variables only.
  PossibleList computed_labels;
};

ProgramNames gather_names(const Draft& draft, const Values& values) {
  ProgramNames names;
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    names.functions.insert(function.name);
    names.labels.insert(function.entry);
    names.variables.insert(function.parameters.begin(), function.parameters.end());
    names.variables.insert(function.locals.begin(), function.locals.end());
  }
  for (const auto* statements : {&draft.setup, &draft.program.statements}) {
    for (const Statement& statement : *statements) {
      if (!statement.label.empty()) names.labels.insert(statement.label);
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind == Kind::variable) {
          (role == Role::label ? names.labels : names.variables).insert(name.text);
        } else {
          (role == Role::label ? names.computed_labels : names.computed).add(values.of(name.operands.front()));
        }
      });
      contains(statement, [&](const Expression& node) {
        if (node.kind == Kind::call) names.functions.insert(node.text);
        return false;
      });
    }
  }
  for (const Association& association : draft.associations) names.variables.insert(association.variable);
  names.variables.insert(names.functions.begin(), names.functions.end());
  for (auto* set : {&names.variables, &names.functions, &names.labels}) std::erase_if(*set, std::not_fn(is_programs));
  return names;
}

bool is_special_function(const Draft& draft, const std::string& name) {
  return ranges::count(draft.abilities.special_functions, name) +
             ranges::count(draft.target.calls.functions, name, &NamedOperation::name) !=
         0;
}

// A target may have to be given the three usual labels, so they are always kept for it.
bool is_special_label(const Draft& draft, const std::string& name) {
  return name == end_label.substr(1) || name == return_label.substr(1) || name == failure_label.substr(1) ||
         ranges::count(draft.target.calls.labels, name, &ReservedLabel::name) != 0;
}

std::set<std::string> find_misfits(const Draft& draft, const std::set<std::string>& names, std::set<std::string> taken,
                                   const std::function<bool(const std::string&)>& is_special) {
  std::set<std::string> misfits;
  for (const std::string& name : names) {
    const bool fits = draft.speller.can_spell(name) && !is_special(name) &&
                      (!draft.target.names.fold_case || upper_case(name) == name) &&
                      taken.insert(draft.target.names.canonical(name)).second;
    if (!fits) misfits.insert(name);
  }
  return misfits;
}

// A name that was cut gets its full length back only if nothing computes it, and the target sees all of it.
void keep_safe_spellings(Draft& draft, const Values& values, const ProgramNames& names, Renaming& renaming) {
  std::erase_if(renaming.spellings, [&](const auto& entry) {
    const std::string& name = entry.first;
    const std::string folded = upper_case(entry.second);
    if (!draft.target.names.fold_case) return true;
    if (folded == name) return false;
    const auto reaches = [&](const Possible& computed) { return values.may_name(computed, name); };
    return ranges::any_of(names.computed, reaches) || ranges::any_of(names.computed_labels, reaches) ||
           is_special_function(draft, folded) || is_special_label(draft, folded) ||
           ranges::count(draft.abilities.special_variables, folded) != 0;
  });
}

}  // namespace

std::string Renaming::variable(Draft& draft, const std::string& name) const {
  if (variables.contains(name)) return draft.speller.spell("#=" + name);
  return spellings.contains(name) ? spellings.at(name) : draft.speller.spell(name);
}

std::string Renaming::label(Draft& draft, const std::string& name) const {
  if (labels.contains(name)) return draft.speller.spell("#=" + name);
  return spellings.contains(name) ? spellings.at(name) : draft.speller.spell(name);
}

void plan_renaming(Draft& draft, const Values& values, Renaming& renaming) {
  const ProgramNames names = gather_names(draft, values);
  renaming.spellings = find_spellings(draft.program, draft.source.names);
  for (const std::string& name : names.variables) draft.speller.reserve(name);
  keep_safe_spellings(draft, values, names, renaming);
  if (draft.same_family) return;  // A family renames for itself, since its programs also write names as strings.
  renaming.variables = find_misfits(draft, names.variables, {}, [&](const std::string& name) {
    return ranges::count(draft.abilities.special_variables, name) != 0 ||
           (names.functions.contains(name) && is_special_function(draft, name));
  });
  const std::set<std::string> usual = {draft.target.names.canonical(return_label.substr(1)),
                                       draft.target.names.canonical(failure_label.substr(1))};
  renaming.labels =
      find_misfits(draft, names.labels, usual, [&](const auto& name) { return is_special_label(draft, name); });
}

void spell_names(Draft& draft, const Renaming& renaming) {
  const auto variable = [&](const std::string& name) {
    return name == define_verb || name == go_sub_verb || name == go_back_verb || name == drop_return_verb
               ? name
               : renaming.variable(draft, name);
  };
  // Temporaries are numbered afresh, in the order of the text.
  std::map<std::string, std::string> numbered;
  std::map<std::string, int> counts;
  const auto renumber = [&](const std::string& name) {
    if (!(Draft::is_temporary(name) || name.starts_with("#L:")) || draft.speller.has_spelled(name)) return name;
    const auto [place, is_new] = numbered.try_emplace(name);
    if (is_new) place->second = name.substr(0, 2) + '.' + std::to_string(++counts[name.substr(0, 2)]);
    return place->second;
  };
  std::vector<core::FunctionDeclaration> functions = std::exchange(draft.program.functions, {});
  rename(draft.program, renumber, renumber);
  core::Program declarations{.functions = std::move(functions)};
  rename(declarations, renumber, renumber);
  draft.program.functions = std::move(declarations.functions);
  rename(draft.program, variable, [&](const std::string& name) { return renaming.label(draft, name); });
}

}  // namespace snobol::translation
