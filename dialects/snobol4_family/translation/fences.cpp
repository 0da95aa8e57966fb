// The routine that stands in for FENCE(P) still tries P's other choices, and only then refuses them. That shows if
// matching P does something: assigns at once, calls a function, or ends or repeats the match. This finds where it may.
// Quickscan also gives up at other places in the routines for FENCE(P) and BREAKX, which only such a pattern can tell.
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace fences {

using namespace translation;

class ActingPatterns {
 public:
  explicit ActingPatterns(const FamilyDraft& family) : family_(family) {
    std::vector<std::string> pending = {"ABORT", "FENCE", "SUCCEED"};
    for (const core::FunctionDeclaration& function : family.draft.program.functions)
      pending.insert(pending.end(), function.parameters.begin(), function.parameters.end());
    std::multimap<std::string, std::string> users;
    const auto note = [&](const Expression& name, const Expression& value) {
      std::vector<std::string> variables;
      if (!is_plain(value, variables)) pending.push_back(name.text);
      for (std::string& variable : variables) users.emplace(std::move(variable), name.text);
    };
    for (const Statement& statement : family.draft.program.statements) {
      if (statement.replacement && is_name(*statement.subject)) note(*statement.subject, *statement.replacement);
      contains(statement, [&](const Expression& node) {
        if (node.is(Operation::assign) && is_name(node.operands.front())) note(node.operands[0], node.operands[1]);
        return false;
      });
    }
    while (!pending.empty()) {
      const std::string name = std::move(pending.back());
      pending.pop_back();
      if (!doubtful_.insert(name).second) continue;
      for (auto [user, last] = users.equal_range(name); user != last; ++user) pending.push_back(user->second);
    }
  }

  bool may_act(const Expression& pattern) const {
    std::vector<std::string> variables;
    const auto is_doubtful = [&](const std::string& name) {
      return doubtful_.contains(name) || doubtful_.contains("");
    };
    return !is_plain(pattern, variables) || ranges::any_of(variables, is_doubtful);
  }

  // Of the node itself, whatever its operands do.
  bool acts(const Expression& node) const {
    const auto has_effect = [&](const Expression& inner) {
      return (inner.kind == Kind::call && family_.operation_of(inner) == Operation::none) ||
             inner.is(Operation::assign);
    };
    if (node.kind == Kind::variable || node.kind == Kind::keyword)
      return node.text == "ABORT" || node.text == "FENCE" || node.text == "SUCCEED";
    return node.is(Operation::capture_at_once) || node.is(Operation::cursor) ||
           (node.is(Operation::defer) && contains(node, has_effect));
  }

 private:
  // Whether it does nothing, provided that the variables which it lists hold nothing that does.
  bool is_plain(const Expression& node, std::vector<std::string>& variables) const {
    if (acts(node)) return false;
    if (node.kind == Kind::variable) variables.push_back(node.text);
    if (node.kind < Kind::call) return true;
    const Operation operation = node.kind == Kind::call ? family_.operation_of(node) : node.operation;
    const auto is_plain_part = [&](const Expression& part) { return is_plain(part, variables); };
    if (operation == Operation::capture) return is_plain_part(node.operands.front());
    if (operation == Operation::concatenate || operation == Operation::alternate || operation == Operation::defer ||
        operation == Operation::repeat || operation == Operation::fenced || operation == Operation::select)
      return ranges::all_of(node.operands, is_plain_part);
    const bool makes_no_pattern = operation >= Operation::add && operation <= Operation::ordinal;
    return makes_no_pattern ||
           (is_pattern_operation(operation) && !contains(node, [&](const Expression& inner) { return acts(inner); }));
  }

  const FamilyDraft& family_;
  std::set<std::string> doubtful_;  // The null name stands for any that is computed.
};

}  // namespace fences

void check_fences(FamilyDraft& family) {
  using namespace fences;
  Draft& draft = family.draft;
  const auto is_missing = [&](const Expression& node, Operation operation) {
    return family.operation_of(node) == operation && !draft.can_print(operation);
  };
  const auto has_stand_in = [&](const Expression& node) {
    return is_missing(node, Operation::fenced) || is_missing(node, Operation::break_extending);
  };
  if (!contains(draft.program, has_stand_in)) return;
  const ActingPatterns patterns(family);
  if (!contains(draft.program, [&](const Expression& node) { return patterns.acts(node); })) return;
  if (draft.source.matching.heuristics) draft.assume("quickscan", "no match relies on quickscan's giving up early");
  visit_nodes(draft.program, [&](const Expression& node) {
    if (!is_missing(node, Operation::fenced) || node.operands.empty() || !patterns.may_act(node.operands.front()))
      return;
    draft.warn(
        "patterns", node.position,
        snobol::format("in {} the choices that FENCE cuts off are still tried, so what they assign or call shows",
                       draft.target_name));
  });
}

}  // namespace snobol::snobol4_family
