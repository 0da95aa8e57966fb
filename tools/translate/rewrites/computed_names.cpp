// A name that is computed must reach the variable or label that the source would have found. Where that could go wrong,
// it passes through a routine that follows the source's chains, cuts it as the source does, looks it up among the
// renamed ones, and keeps it apart from the target's own names and the made-up ones.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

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
          computed_.push_back(values.of(name.operands.front()));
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
        computed_.push_back(association.variable == any_variable ? Possible::any_text()
                                                                 : Possible::text(association.variable, 0));
    }
    for (const Statement& statement : draft.setup) {
      if (statement.subject && statement.subject->kind == Kind::variable) written_.insert(statement.subject->text);
    }
    std::erase_if(written_, std::not_fn(is_programs));
  }

  void add(const Possible& computed) { computed_.push_back(computed); }
  const std::vector<Possible>& computed() const { return computed_; }

  // True if the routine does anything.
  bool write_routine(Renaming& renaming) {
    const std::string_view routine = of_labels_ ? "LABEL" : "NAME";
    std::set<std::string>& renamed = of_labels_ ? renaming.labels : renaming.variables;
    const bool guards = !of_labels_ && any([&](const Possible& name) { return may_trespass(name); });
    for (const std::string& name : written_) {
      if (guards && !is_limited() && name.ends_with(draft_.abilities.mark)) renamed.insert(name);
    }
    std::string body = source_rules() + look_up(table(renaming, renamed, guards), guards);
    if (guards) body += is_limited() ? shortening() : escaping();
    if (body.empty()) {
      draft_.add_routines(snobol::format("macro {}(A) A", routine));
      return false;
    }
    draft_.add_routines(
        snobol::format("* What a computed {0} is called here.\nfunction {1}(A) N\n{2}\nDONE {1} = A :(RETURN)",
                       of_labels_ ? "label" : "name", routine, body));
    return true;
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

  std::string source_rules() const {
    const NamePolicy& names = draft_.source.names;
    const bool chains = any([&](const Possible& name) { return name.may_hold(names.chain_marks); });
    const bool cuts =
        (chains || any([&](const Possible& name) { return may_be_cut(name); })) && names.significant != 0 &&
        !draft_.drops(snobol::format("the cutting of computed names to {} characters", names.significant));
    std::string lines;
    if (chains) {
      lines += "CHAIN\n";
      for (const char mark : names.chain_marks)
        lines += snobol::format(" A ? position(0) {} = :S(MARK)\n", noted_text({&mark, 1}));
      lines += " N = greater(N, 0) (N - 1) :F(PLAIN)\n A = $NAME(A) :(CHAIN)\nMARK N = N + 1 :(CHAIN)\nPLAIN\n";
    }
    if (cuts) lines += snobol::format(" A ? position(0) (length({}) . A)\n", names.significant);
    return lines;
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

  std::string look_up(const std::string& entries, bool guards) const {
    if (entries.empty() && !(guards && is_limited())) return {};
    // Where operands are taken apart, the target would come upon a null name later than the source does.
    const std::string_view check =
        draft_.abilities.nested_expressions ? "" : " A ? position(0) length(1) :F($'?NULL NAME')\n";
    const std::string_view table = of_labels_ ? "LABELS" : "NAMES";
    const bool folds = draft_.source.names.fold_case &&
                       any([](const Possible& name) { return name.may_hold("abcdefghijklmnopqrstuvwxyz"); });
    return std::string(check) +
           snobol::format("{0}\n {1} ? position(0) shortest '<' A '=' (shortest . A) '>' :S(DONE)\nsetup {1} = {2}\n",
                          folds || !draft_.source.names.chain_marks.empty() ? " A = UPPER(A)" : "", table,
                          noted_text(entries));
  }

  std::string escaping() const {
    return snobol::format(" (A '#') ? position(0) shortest {0} :F(DONE)\n A = A {0}\n", noted_text(escape));
  }

  // A long name gets a number when it is first seen.
  std::string shortening() const {
    return snobol::format(
        R"(
        A ? position(0) length({0}) :S(NEW)
        A ? position(0) (length(1) . N) :F(DONE)
        {1} ? position(0) shortest N :F(DONE)
NEW     NAMED = less(NAMED, {3}) (NAMED + 1) :F($'?TOO MANY NAMES')
        NAMES = NAMES '<' A '=' {2} NAMED '>'
        A = {2} NAMED
)",
        draft_.target.names.significant, noted_text(reserved_starts()), noted_text({&draft_.abilities.mark, 1}),
        std::string(static_cast<std::size_t>(std::clamp<std::int64_t>(draft_.target.names.significant - 1, 1, 9)),
                    '9'));
  }

  Draft& draft_;
  const Values& values_;
  bool of_labels_;
  std::set<std::string> written_;
  std::vector<Possible> computed_;
};

bool uses_routine(const Draft& draft, const std::string& routine) {
  const auto leads_there = [&](const std::string& name) { return draft.routines_behind(name).contains(routine); };
  return contains(draft.program,
                  [&](const Expression& node) { return node.kind == Kind::call && leads_there(node.text); }) ||
         ranges::any_of(draft.associations,
                        [&](const Association& one) { return leads_there(one.reader) || leads_there(one.writer); });
}

}  // namespace

// CELL names a variable of a routine's own, such as an element of a stack.
void write_name_routines(Draft& draft, const Values& values, Renaming& renaming) {
  draft.add_routines(draft.target.names.significant == 0 ? "macro CELL(A) '#' A" : "macro CELL(A) NAME('#' A)");
  if (draft.same_family) return;
  NameSpace variables(draft, values, false);
  NameSpace labels(draft, values, true);
  const auto chains = [&](const Possible& name) { return name.may_hold(draft.source.names.chain_marks); };
  if (ranges::any_of(labels.computed(), chains) || ranges::any_of(variables.computed(), chains) ||
      (draft.target.names.significant != 0 && uses_routine(draft, "#CELL"))) {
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
