// Clears away the scaffolding that other rewrites leave: labels that nothing uses, gotos to the next statement, and
// statements that only pass control on. The program's own labels and gotos stay.
#include <unordered_map>
#include <unordered_set>

#include "common/translation/analysis/flow.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

class Tidier {
 public:
  explicit Tidier(Draft& draft)
      : draft_(draft), statements_(draft.program.statements), kept_(draft.pinned.begin(), draft.pinned.end()) {
    for (const core::FunctionDeclaration& function : draft.program.functions) kept_.insert(function.entry);
  }

  // False once there is nothing more to do.
  bool tidy() {
    changed_ = false;
    follow_jumps();
    drop_unused_labels();
    drop_needless_gotos();
    merge_statements();
    return changed_;
  }

 private:
  bool is_scaffolding(const std::string& label) const { return is_made_up(label) && !kept_.contains(label); }
  static bool is_empty(const Statement& statement) { return !statement.subject && !statement.on_success; }
  static bool is_jump(const Statement& statement) { return !statement.subject && statement.on_success; }
  static bool goes_on(const Statement& statement) {
    return performs(statement, go_sub_verb) ||
           (!performs(statement, go_back_verb) && (!statement.on_success || !statement.on_failure));
  }

  template <typename Visit>
  void for_each_jump(const Visit& visit) {
    for (Statement& statement : statements_) {
      for (auto* jump : {&statement.on_success, &statement.on_failure}) {
        if (*jump && (*jump)->target.kind == Kind::variable && !(*jump)->direct) visit(statement, *jump);
      }
    }
  }

  void follow_jumps() {
    std::unordered_map<std::string, Goto> onward;
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      const Statement& statement = statements_[index];
      if (!is_scaffolding(statement.label)) continue;
      const bool has_next = index + 1 < statements_.size() && !statements_[index + 1].label.empty();
      if (is_jump(statement) && !leads_to(statement.on_success, statement.label))
        onward[statement.label] = *statement.on_success;
      if (is_empty(statement) && has_next) onward[statement.label] = go_to(statements_[index + 1].label);
    }
    for_each_jump([&](const Statement& /*statement*/, std::optional<Goto>& jump) {
      const auto next = onward.find(jump->target.text);
      // Following only to the end of a chain can't go round a loop for ever.
      if (next == onward.end() || onward.contains(next->second.target.text)) return;
      jump = next->second;
      changed_ = true;
    });
  }

  void drop_unused_labels() {
    std::unordered_set<std::string_view> used;
    for_each_jump(
        [&](const Statement& /*statement*/, const std::optional<Goto>& jump) { used.insert(jump->target.text); });
    for (Statement& statement : statements_) {
      if (!is_scaffolding(statement.label) || used.contains(statement.label)) continue;
      statement.label.clear();
      changed_ = true;
    }
  }

  // Whether control comes to the label, or to the program's end, by going on from this statement.
  bool comes_next(std::size_t index, const std::optional<Goto>& jump) const {
    const bool ends = leads_to(jump, end_label);
    if (!jump || jump->target.kind != Kind::variable ||
        !(is_scaffolding(jump->target.text) || (ends && statements_[index].position.line == 0)))
      return false;
    while (++index < statements_.size()) {
      if (statements_[index].label == jump->target.text) return true;
      if (!is_empty(statements_[index])) return false;
    }
    return ends;
  }

  void drop_needless_gotos() {
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      Statement& statement = statements_[index];
      if (performs(statement, go_sub_verb)) continue;
      if (!statement.on_success && !statement.on_failure) continue;
      const Statement before = {.on_success = statement.on_success, .on_failure = statement.on_failure};
      if (!may_fail(draft_, statement)) statement.on_failure = statement.on_success;
      if (performs(statement, go_back_verb)) statement.on_success = statement.on_failure = std::nullopt;
      if (comes_next(index, statement.on_success)) statement.on_success.reset();
      if (comes_next(index, statement.on_failure)) statement.on_failure.reset();
      changed_ = changed_ || before.on_success != statement.on_success || before.on_failure != statement.on_failure;
    }
  }

  static void pass_comments(Statement& from, Statement& to) {
    if (from.trailing_comment) from.comments.push_back(from.trailing_comment);
    to.comments.insert(to.comments.begin(), from.comments.begin(), from.comments.end());
  }

  // True if the statement has become part of the one before it.
  bool absorb(Statement& before, Statement& statement) const {
    if (is_empty(before) && (before.label.empty() || (statement.label.empty() && !is_programs(before.label)))) {
      if (statement.label.empty()) statement.label = before.label;
      pass_comments(before, statement);
      before = std::move(statement);
      return true;
    }
    const auto is_temporary = [](const Expression& node) {
      return Draft::is_temporary(node.text) && node.kind == Kind::variable;
    };
    if (!goes_on(before) && statement.label.empty() && statement.comments.empty() &&
        statement.position.line == before.position.line && contains(statement, is_temporary)) {
      return true;
    }
    const bool is_added = statement.position.line == 0 || statement.position.line == before.position.line;
    if (!is_jump(statement) || !statement.label.empty() || !statement.comments.empty() || statement.trailing_comment ||
        !is_added)
      return false;
    if (!goes_on(before)) return true;
    if (performs(before, go_sub_verb)) return false;
    if (!before.on_success) before.on_success = statement.on_success;
    if (!before.on_failure) before.on_failure = statement.on_success;
    return true;
  }

  // The first statement is left alone: it holds the heading.
  void merge_statements() {
    std::size_t kept = 0;
    for (Statement& statement : statements_) {
      if (kept > 1 && absorb(statements_[kept - 1], statement)) {
        changed_ = true;
      } else if (Statement& place = statements_[kept++]; &place != &statement) {
        place = std::move(statement);
      }
    }
    statements_.resize(kept);
  }

  Draft& draft_;
  std::vector<Statement>& statements_;
  std::unordered_set<std::string> kept_;
  bool changed_ = false;
};

}  // namespace

void tidy(Draft& draft) {
  for (Statement& statement : draft.program.statements) {
    if (!statement.subject || statement.pattern || statement.replacement || draft.same_family) continue;
    const Expression subject = *statement.subject;
    if (subject.is_literal()) statement.subject.reset();
    if (!subject.is(Operation::interrogation) || !subject.operands.front().is(Operation::assign)) continue;
    statement.subject = subject.operands.front().operands.front();
    statement.replacement = subject.operands.front().operands.back();
  }
  for (Tidier tidier(draft); tidier.tidy();) {
  }
}

}  // namespace snobol::translation
