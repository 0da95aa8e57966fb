// A name that is computed must reach the variable or label that the source would have found. Where that could go wrong,
// it passes through a routine that follows the source's chains, cuts it as the source does, looks it up among the
// renamed ones, and keeps it apart from the target's own names and the made-up ones.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

// Ends a computed name that would otherwise be one of the target's or the translator's.
constexpr std::string_view escape = ".#";

class NameSpace {
 public:
  NameSpace(Draft& draft, const Values& values, bool of_labels)
      : draft_(draft), values_(values), of_labels_(of_labels) {
    for (const Statement& statement : draft.program.statements) {
      if (of_labels && !statement.label.empty()) written_.insert(statement.label);
      visit_names(statement, [&](const Expression& name, Role role) {
        if ((role == Role::label) != of_labels) return;
        if (name.kind != Kind::variable) {
          computed_.add(values.of(name.operands.front()));
        } else if (!of_labels) {
          written_.insert(name.text);
        }
      });
    }
    for (const core::FunctionDeclaration& function : draft.program.functions) {
      if (of_labels) continue;
      for (const auto& names : {function.parameters, function.locals, std::vector{function.name}})
        written_.insert(names.begin(), names.end());
    }
    if (of_labels) return;
    for (const Association& association : draft.associations) {
      written_.insert(association.variable);
      if (association.by_name)
        computed_.add(association.variable == any_variable ? Possible::any_text()
                                                           : Possible::text(association.variable, 0));
    }
    for (const Statement& statement : draft.setup) {
      if (statement.subject && statement.subject->kind == Kind::variable) written_.insert(statement.subject->text);
    }
    std::erase_if(written_, std::not_fn(is_programs));
  }

  void add(const Possible& computed) { computed_.add(computed); }
  const PossibleList& computed() const { return computed_; }

  // True if the routine does anything.
  bool write_routine(Renaming& renaming) {
    std::set<std::string>& renamed = of_labels_ ? renaming.labels : renaming.variables;
    const bool guards = !of_labels_ && any([&](const Possible& name) { return may_trespass(name); });
    for (const std::string& name : written_) {
      if (guards && !is_limited() && name.ends_with(draft_.abilities.mark)) renamed.insert(name);
    }
    Settings settings = target_rules(table(renaming, renamed, guards), guards);
    const bool maps = add_source_rules(settings) || guards || settings.at("looks_up").value().is_null();
    settings.emplace("maps", maps);
    draft_.add_routine(
        renamed_routine(fit_routines(routines::names, settings).front(), of_labels_ ? "#LABEL" : "#NAME"));
    return maps;
  }

  // Whether the routine may change this name.
  bool affects(const Possible& name, const Renaming& renaming) const {
    const auto reaches = [&](std::string_view other) { return values_.may_name(name, other); };
    return name.may_hold(draft_.source.names.chain_marks) || may_be_cut(name) ||
           ranges::any_of(of_labels_ ? renaming.labels : renaming.variables, reaches) ||
           (!of_labels_ && (ranges::any_of(draft_.abilities.special_variables, reaches) || may_be_reserved(name)));
  }

 private:
  bool any(const std::function<bool(const Possible&)>& test) const { return ranges::any_of(computed_, test); }
  bool is_limited() const { return draft_.target.names.significant != 0; }
  bool is_long(double size) const {
    return is_limited() && size >= static_cast<double>(draft_.target.names.significant);
  }
  std::string reserved_starts() const {
    return snobol::format("{}#{}", draft_.abilities.mark, draft_.target.names.chain_marks);
  }

  bool may_be_cut(const Possible& name) const {
    const std::int64_t significant = draft_.source.names.significant;
    return significant != 0 && significant != draft_.target.names.significant &&
           name.longest > static_cast<double>(significant);
  }

  bool may_be_reserved(const Possible& name) const {
    if (is_limited()) {
      return is_long(name.longest) ||
             (name.prefix.empty() ? name.may_hold(reserved_starts())
                                  : reserved_starts().find(name.prefix.front()) != std::string::npos);
    }
    return name.may_hold({&draft_.abilities.mark, 1});
  }

  // Made-up names can keep out of the way of a few names, or of those with a known start.
  bool may_trespass(const Possible& name) const {
    return may_be_reserved(name) && (is_limited() || (!name.choices && name.prefix.empty()));
  }

  // True if there are any.
  bool add_source_rules(Settings& settings) const {
    const NamePolicy& names = draft_.source.names;
    const bool chains = any([&](const Possible& name) { return name.may_hold(names.chain_marks); });
    const bool cuts =
        (chains || any([&](const Possible& name) { return may_be_cut(name); })) && names.significant != 0 &&
        !draft_.drops(snobol::format("the cutting of computed names to {} characters", names.significant));
    settings.insert({{"follows_chains", chains},
                     {"chain_marks", names.chain_marks},
                     {"cuts", cuts},
                     {"source_length", names.significant}});
    return chains || cuts;
  }

  std::string table(const Renaming& renaming, const std::set<std::string>& renamed, bool guards) const {
    std::string entries;
    const auto is_reached = [&](std::string_view name) {
      return any([&](const Possible& computed) { return values_.may_name(computed, name); });
    };
    for (const std::string& name : written_) {
      const bool listed = renamed.contains(name) || (guards && is_long(static_cast<double>(name.size())));
      if (!listed || !is_reached(name)) continue;
      entries +=
          snobol::format("<{}={}>", name, of_labels_ ? renaming.label(draft_, name) : renaming.variable(draft_, name));
    }
    for (const std::string_view name : draft_.abilities.special_variables) {
      if (!of_labels_ && !written_.contains(std::string(name)) && is_reached(name))
        entries += snobol::format("<{0}={0}{1}>", name, escape);
    }
    return entries;
  }

  Settings target_rules(const std::string& entries, bool guards) const {
    const NamePolicy& source = draft_.source.names;
    const std::int64_t length = draft_.target.names.significant;
    const bool has_lower_case = any([](const Possible& name) { return name.may_hold("abcdefghijklmnopqrstuvwxyz"); });
    const std::string nines(static_cast<std::size_t>(std::clamp<std::int64_t>(length - 1, 1, 9)), '9');
    return {{"what", of_labels_ ? "label" : "name"},
            {"looks_up", !entries.empty() || (guards && is_limited())},
            {"table", core::variable(of_labels_ ? "#LABELS" : "#NAMES")},
            {"entries", entries},
            {"checks_for_null", !draft_.abilities.nested_expressions},
            {"folds", (source.fold_case && has_lower_case) || !source.chain_marks.empty()},
            {"escapes", guards && !is_limited()},
            {"escape", escape},
            {"shortens", guards && is_limited()},
            {"target_length", length},
            {"reserved_starts", reserved_starts()},
            {"most_numbered", core::string(nines)},
            {"mark", std::string(1, draft_.abilities.mark)}};
  }

  Draft& draft_;
  const Values& values_;
  bool of_labels_;
  std::set<std::string> written_;
  PossibleList computed_;
};

// Structures and repeated patterns are given their cells later.
bool needs_cells(const Draft& draft) {
  std::set<std::string> called;
  const bool has_need = contains(draft.program, [&](const Expression& node) {
    if (node.kind == Kind::call && is_made_up(node.text)) called.insert(node.text);
    return node.is(Operation::index) || node.is(Operation::repeat);
  });
  for (const Association& association : draft.associations) called.insert({association.reader, association.writer});
  return has_need ||
         ranges::any_of(called, [&](const std::string& name) { return draft.routines_behind(name).contains("#CELL"); });
}

}  // namespace

void write_name_routines(Draft& draft, const Values& values, Renaming& renaming) {
  if (draft.same_family) return;
  NameSpace variables(draft, values, false);
  NameSpace labels(draft, values, true);
  const auto chains = [&](const Possible& name) { return name.may_hold(draft.source.names.chain_marks); };
  if (ranges::any_of(labels.computed(), chains) || ranges::any_of(variables.computed(), chains) ||
      (draft.target.names.significant != 0 && needs_cells(draft))) {
    variables.add(Possible::any_text());
  }
  draft.speller.avoid([computed = variables.computed()](const std::string& name) {
    return ranges::any_of(
        computed, [&](const Possible& one) { return (one.choices || !one.prefix.empty()) && one.may_be(name); });
  });
  renaming.maps_variables = variables.write_routine(renaming);
  renaming.maps_labels = labels.write_routine(renaming);
}

void map_computed_names(Draft& draft, const Values& values, const Renaming& renaming) {
  if (!renaming.maps_variables && !renaming.maps_labels) return;
  const NameSpace variables(draft, values, false);
  const NameSpace labels(draft, values, true);
  for (Statement& statement : draft.program.statements) {
    visit_names(statement, [&](Expression& name, Role role) {
      if (name.kind == Kind::variable) return;
      Expression& text = name.operands.front();
      const bool is_label = role == Role::label;
      if (is_call(text, "#CELL") || !(is_label ? renaming.maps_labels : renaming.maps_variables)) return;
      if ((is_label ? labels : variables).affects(values.of(text), renaming))
        text = verb(is_label ? "LABEL" : "NAME", text);
    });
  }
}

}  // namespace snobol::translation
