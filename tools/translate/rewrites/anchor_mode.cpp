// The anchored mode, for a target that hasn't one or can't use it here. Where the mode at a match is certain the
// pattern says so; elsewhere a variable holds the mode, and chooses between two forms of the statement.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/none_of.hpp>

#include "common/translation/analysis/flow.hpp"
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr Flow::State may_be_free = 1;
constexpr Flow::State may_be_anchored = 2;
constexpr Flow::State may_be_either = may_be_free | may_be_anchored;

bool is_mode(const Expression& node) { return node.kind == Kind::keyword && node.text == "ANCHOR"; }

bool sets_mode(const Statement& statement) { return statement.replacement && is_mode(*statement.subject); }

Flow::State mode_set_by(const Statement& statement) {
  const std::optional<std::int64_t> value = statement.pattern ? std::nullopt : literal_integer(*statement.replacement);
  return !value ? may_be_either : *value == 0 ? may_be_free : may_be_anchored;
}

bool reads_mode(const Statement& statement) {
  return sets_mode(statement) ? mode_set_by(statement) == may_be_either : contains(statement, is_mode);
}

bool target_can_keep_mode(const Draft& draft) {
  return draft.abilities.anchor_mode && ranges::none_of(draft.program.statements, [&](const Statement& statement) {
           if (reads_mode(statement)) return true;
           const auto anchors = [](const Expression& node) { return node.is(Operation::position); };
           return statement.pattern && (!is_written_with_fillers(draft, *statement.pattern) ||
                                        (draft.abilities.anchors_by_mode && contains(*statement.pattern, anchors)));
         });
}

std::vector<Statement> in_both_modes(Draft& draft, const Flow& flow, Statement statement, const Expression& mode) {
  Expansion expansion(draft, statement);
  const auto changes_mode = [&](const Expression& node) {
    return node.kind == Kind::call && flow.effects(node.text) != nullptr && flow.effects(node.text)->sets_anchor;
  };
  if (contains(*statement.subject, changes_mode) || contains(*statement.pattern, changes_mode)) {
    Expression whole = operate(Operation::concatenate, *statement.pattern);
    std::vector<Expression*> parts = evaluated_parts(whole);
    if (!statement.replacement) parts.insert(parts.begin(), &*statement.subject);
    if (statement.replacement && statement.subject->is(Operation::indirect))
      parts.insert(parts.begin(), &statement.subject->operands.front());
    for (Expression* part : parts) {
      if (!part->is_literal()) *part = expansion.keep(*part);
    }
    statement.pattern = joined({whole});
  }
  const std::string anchored = expansion.new_label();
  const std::string after = expansion.new_label();
  expansion.add(evaluation(operate(Operation::equal, mode, core::integer(0))), {}, go_to(anchored));
  expansion.add(matching(*statement.subject, *statement.pattern, statement.replacement),
                statement.on_success.value_or(go_to(after)), expansion.failure());
  expansion.label(anchored);
  std::vector<Statement> statements =
      expansion.finish(matching(*statement.subject, joined({at_start(), *statement.pattern}), statement.replacement));
  statements.push_back({.label = after});
  return statements;
}

}  // namespace

void start_in_source_mode(Draft& draft) {
  const bool anchored = draft.source.matching.anchored;
  if (anchored != (draft.target.matching.anchored && draft.abilities.anchor_mode))
    draft.setup.push_back(assignment(core::keyword("ANCHOR"), core::integer(anchored ? 1 : 0)));
}

void remove_anchor_mode(Draft& draft) {
  if (ranges::count(draft.abilities.keywords, "ANCHOR") != 0 || !contains(draft.program, is_mode) ||
      target_can_keep_mode(draft))
    return;
  const Flow flow(draft);
  const std::vector<Statement>& statements = draft.program.statements;
  const auto during = [&](std::size_t index, Flow::State state) {
    const auto changes_mode = [&](const std::string& function) { return flow.effects(function)->sets_anchor; };
    return ranges::any_of(flow.calls(index), changes_mode) ? may_be_either : state;
  };
  const auto after = [&](std::size_t index, Flow::State state, bool /*success*/) {
    return sets_mode(statements[index]) ? mode_set_by(statements[index]) : during(index, state);
  };
  const std::vector<Flow::State> modes = flow.propagate(may_be_free, after, during);

  const Expression mode = core::variable("#ANCHOR");
  const bool is_read = ranges::any_of(statements, reads_mode);
  bool is_kept = is_read;
  std::size_t next = 0;
  draft.rewrite_statements([&](Statement& statement) -> std::optional<std::vector<Statement>> {
    const std::size_t index = next++;
    if (!statement.pattern || ignores_anchoring(*statement.pattern)) return std::nullopt;
    const Flow::State state = during(index, modes[index]);
    if (state == may_be_anchored) statement.pattern = joined({at_start(), *statement.pattern});
    if (state != may_be_either) return std::nullopt;
    is_kept = true;
    return in_both_modes(draft, flow, statement, mode);
  });
  for (Statement& statement : draft.program.statements) {
    if (!is_kept && sets_mode(statement)) statement.subject = statement.replacement = std::nullopt;
    visit_nodes(statement, [&](Expression& node) {
      if (is_mode(node)) node = mode;
    });
  }
  if (is_read) draft.setup.push_back(assignment(mode, core::integer(0)));
}

}  // namespace snobol::translation
