// Some dialects make all the calls in a part of a statement before they read any name in it. That matters only where a
// call can change or forestall something to its left.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

class OrderConflicts {
 public:
  OrderConflicts(const Draft& draft, const Flow& flow, const Policies& policies)
      : draft_(draft), flow_(flow), policies_(policies) {}

  // What would be evaluated before a call from left to right, and may come out differently after it.
  std::set<Expression*> in(Expression& section, bool is_stored) {
    walk(section, is_stored);
    waiting_.clear();
    return std::exchange(found_, {});
  }

 private:
  bool is_called(const Expression& node) const {
    return node.kind == Kind::call ||
           ranges::count(policies_.calls.functions, node.operation, &NamedOperation::operation) != 0;
  }

  bool is_seen(const Expression& call) const {
    const Effects* effects = flow_.effects(call.text);
    if (effects == nullptr) return !is_programs(call.text);
    return effects->acts || effects->assigns_many || effects->assigns_indirectly ||
           ranges::any_of(effects->assigned,
                          [&](const auto& name) { return is_programs(name) && !draft_.defines(name); });
  }

  bool conflicts(const Expression& call, const Expression& earlier) const {
    const Association* association = draft_.association(earlier.text);
    if (earlier.kind == Kind::variable && (is_targets(earlier.text) || (association && !association->reader.empty())))
      return true;
    if (!is_name(earlier)) return call.kind == Kind::call && is_seen(call);
    const Expression alone = {.kind = call.kind, .text = call.text};
    return flow_.may_change(alone, earlier);
  }

  void walk(Expression& node, bool is_stored) {
    const std::size_t outer = waiting_.size();
    for (Expression& operand : node.operands) {
      const bool names = node.is(Operation::back_reference) || (is_capture(node) && &operand == &node.operands.back());
      walk(operand, names);
    }
    if (is_called(node)) {
      waiting_.resize(outer);
      for (Expression* earlier : waiting_) {
        if (conflicts(node, *earlier)) found_.insert(earlier);
      }
    } else if ((is_name(node) && !is_stored) || (node.kind == Kind::operation && is_arithmetic(node.operation))) {
      waiting_.push_back(&node);
    }
  }

  const Draft& draft_;
  const Flow& flow_;
  const Policies& policies_;
  std::vector<Expression*> waiting_;
  std::set<Expression*> found_;
};

template <typename Visit>
void for_each_section(core::Program& program, const Visit& visit) {
  for (Statement& statement : program.statements) {
    if (statement.subject) visit(*statement.subject, statement.replacement.has_value());
    if (statement.pattern) visit(*statement.pattern, false);
    if (statement.replacement) visit(*statement.replacement, false);
    const bool always = statement.on_success == statement.on_failure;
    if (statement.on_success) visit(statement.on_success->target, true);
    if (always) statement.on_failure = statement.on_success;
    if (statement.on_failure && !always) visit(statement.on_failure->target, true);
  }
}

}  // namespace

void make_calls_first(Draft& draft) {
  if (!draft.source.calls.calls_first || draft.target.calls.calls_first) return;
  const Flow flow(draft);
  OrderConflicts conflicts(draft, flow, draft.source);
  for_each_section(draft.program, [&](Expression& section, bool is_stored) {
    if (conflicts.in(section, is_stored).empty()) return;
    Expression& value = is_stored ? section.operands.front() : section;
    std::vector<Expression> parts;
    visit_nodes(value, [&](Expression& node) {
      if (node.kind != Kind::call) return;
      const Expression result = draft.temporary();
      parts.push_back(setting(result, std::exchange(node, result)));
    });
    parts.push_back(value);
    value = joined(std::move(parts));
  });
}

// A call is made in its turn, so a name becomes the argument of one.
void read_names_in_order(Draft& draft) {
  if (!draft.target.calls.calls_first || draft.source.calls.calls_first) return;
  const Flow flow(draft);
  OrderConflicts conflicts(draft, flow, draft.target);
  for_each_section(draft.program, [&](Expression& section, bool is_stored) {
    for (std::set<Expression*> found; !(found = conflicts.in(section, is_stored)).empty();) {
      visit_nodes(section, [&](Expression& node) {
        if (found.contains(&node)) replace(node, verb("NOW", std::move(node)));
      });
    }
  });
}

}  // namespace snobol::translation
