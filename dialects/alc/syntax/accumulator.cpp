#include "dialects/alc/syntax/accumulator.hpp"

#include <unordered_map>

namespace snobol::alc {
namespace {

bool can_merge(const Line& test, const Line& next) {
  const core::Statement& before = test.statement;
  const core::Statement& after = next.statement;
  const bool adds_goto = (after.on_success && !before.on_success) || (after.on_failure && !before.on_failure);
  return test.action == Action::test && next.action == Action::none && after.label.empty() && adds_goto;
}

void merge(core::Statement& test, core::Statement& transfer) {
  if (!test.on_success) test.on_success = std::move(transfer.on_success);
  if (!test.on_failure) test.on_failure = std::move(transfer.on_failure);
  for (core::CommentLine& comment : transfer.comments) {
    if (comment) test.comments.push_back(std::move(comment));
  }
  if (!transfer.trailing_comment) return;
  if (test.trailing_comment) test.comments.push_back(std::move(test.trailing_comment));
  test.trailing_comment = std::move(transfer.trailing_comment);
}

// The flow of control, backwards. Each line has two points: its start, and its transfer, which for .PUSHJ is reached
// only by a return. Two more points stand for any label and for any return.
class Flow {
 public:
  explicit Flow(const std::vector<Line>& lines) : lines_(lines), sources_(any_return() + 1) {
    for (std::size_t index = 0; index < lines.size(); ++index) {
      if (lines[index].statement.label.empty()) continue;
      labels_.emplace(lines[index].statement.label, index);
      connect(any_label(), start_of(index));
    }
    for (std::size_t index = 0; index < lines.size(); ++index) {
      connect_action(index);
      connect_transfer(index);
    }
  }

  static std::size_t start_of(std::size_t line) { return 2 * line; }
  static std::size_t transfer_of(std::size_t line) { return 2 * line + 1; }

  // Which points can reach one of these without passing a test.
  std::vector<bool> points_reaching(std::vector<std::size_t> pending) const {
    std::vector<bool> reaching(sources_.size());
    while (!pending.empty()) {
      const std::size_t point = pending.back();
      pending.pop_back();
      if (reaching[point]) continue;
      reaching[point] = true;
      pending.insert(pending.end(), sources_[point].begin(), sources_[point].end());
    }
    return reaching;
  }

 private:
  std::size_t any_label() const { return start_of(lines_.size()) + 1; }
  std::size_t any_return() const { return any_label() + 1; }
  void connect(std::size_t from, std::size_t to) { sources_[to].push_back(from); }

  void connect_goto(std::size_t from, const core::Goto& jump) {
    if (jump.target.kind != core::Kind::variable) return connect(from, any_label());
    if (const auto line = labels_.find(jump.target.text); line != labels_.end()) connect(from, start_of(line->second));
  }

  void connect_action(std::size_t index) {
    switch (lines_[index].action) {
      case Action::test:
      case Action::exit: break;
      case Action::push_and_jump:
        connect_goto(start_of(index), lines_[index].callee);
        connect(any_return(), transfer_of(index));
        break;
      case Action::pop_and_jump: connect(start_of(index), any_return()); break;
      default: connect(start_of(index), transfer_of(index));
    }
  }

  void connect_transfer(std::size_t index) {
    const core::Statement& statement = lines_[index].statement;
    if (statement.on_success) connect_goto(transfer_of(index), *statement.on_success);
    if (statement.on_failure) connect_goto(transfer_of(index), *statement.on_failure);
    if (!statement.on_success || !statement.on_failure) connect(transfer_of(index), start_of(index + 1));
  }

  const std::vector<Line>& lines_;
  std::vector<std::vector<std::size_t>> sources_;  // For each point, those that lead straight to it.
  std::unordered_map<std::string_view, std::size_t> labels_;
};

}  // namespace

void merge_transfers(std::vector<Line>& lines) {
  std::vector<Line> merged;
  merged.reserve(lines.size());
  for (Line& line : lines) {
    if (!merged.empty() && can_merge(merged.back(), line)) {
      merge(merged.back().statement, line.statement);
    } else {
      merged.push_back(std::move(line));
    }
  }
  lines = std::move(merged);
}

std::vector<bool> find_lasting_results(const std::vector<Line>& lines) {
  std::vector<std::size_t> readers;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const Line& line = lines[index];
    if (line.action != Action::test && line.statement.on_success != line.statement.on_failure) {
      readers.push_back(Flow::transfer_of(index));
    }
  }
  std::vector<bool> lasting(lines.size());
  if (readers.empty()) return lasting;
  const std::vector<bool> reaching = Flow(lines).points_reaching(std::move(readers));
  for (std::size_t index = 0; index < lines.size(); ++index) lasting[index] = reaching[Flow::transfer_of(index)];
  return lasting;
}

}  // namespace snobol::alc
