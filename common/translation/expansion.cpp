#include "common/translation/expansion.hpp"

namespace snobol::translation {

Expansion::Expansion(Draft& draft, const Statement& original)
    : draft_(draft),
      original_{.position = original.position, .on_success = original.on_success, .on_failure = original.on_failure} {
  add({.label = original.label, .comments = original.comments, .trailing_comment = original.trailing_comment});
}

Goto Expansion::failure() {
  if (original_.on_failure) return *original_.on_failure;
  if (after_.empty()) after_ = new_label();
  return go_to(after_);
}

void Expansion::add(Statement statement, std::optional<Goto> on_success, std::optional<Goto> on_failure) {
  statement.position = original_.position;
  if (on_success) statement.on_success = std::move(on_success);
  if (on_failure) statement.on_failure = std::move(on_failure);
  Statement* before = statements_.empty() ? nullptr : &statements_.back();
  if (before == nullptr || before->subject || before->on_success || before->on_failure || !statement.label.empty()) {
    statements_.push_back(std::move(statement));
    return;
  }
  statement.label = std::move(before->label);
  statement.comments = std::move(before->comments);
  statement.trailing_comment = std::move(before->trailing_comment);
  *before = std::move(statement);
}

Expression Expansion::keep(Expression value) {
  Expression name = draft_.temporary();
  step(assignment(name, std::move(value)));
  return name;
}

std::vector<Statement> Expansion::finish(Statement last) {
  const bool acts = last.subject.has_value();
  add({.subject = std::move(last.subject),
       .pattern = std::move(last.pattern),
       .replacement = std::move(last.replacement)},
      original_.on_success, acts ? original_.on_failure : original_.on_success);
  if (!after_.empty()) label(after_);
  return std::move(statements_);
}

}  // namespace snobol::translation
