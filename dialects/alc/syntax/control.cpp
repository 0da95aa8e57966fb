#include "dialects/alc/syntax/control.hpp"

#include <algorithm>
#include <utility>

#include "common/text/format.hpp"
#include "dialects/alc/names.hpp"
#include "dialects/alc/syntax/accumulator.hpp"

namespace snobol::alc {
namespace {

class ControlLowering {
 public:
  // Labels are numbered in hexadecimal, so that a million of them fit in six characters.
  ControlLowering(std::size_t earlier_labels, std::size_t most_labels, std::int64_t most_addresses, bool has_macro)
      : digits_(snobol::format("{:X}", most_labels).size()),
        most_addresses_(most_addresses),
        labels_(earlier_labels),
        has_macro_(has_macro) {}

  void add(Line line, bool result_lasts) {
    position_ = line.statement.position;
    number_ = line.statement.number;
    if (line.action == Action::macro) return emit(std::move(line.statement));
    if (line.action == Action::test) {
      result_lasts ? add_stored_test(std::move(line.statement)) : emit(std::move(line.statement));
      return;
    }
    core::Statement transfer = made_up();
    transfer.on_success = std::exchange(line.statement.on_success, std::nullopt);
    transfer.on_failure = std::exchange(line.statement.on_failure, std::nullopt);
    switch (line.action) {
      case Action::push_and_jump: transfer.label = push(line.statement, std::move(line.callee)); break;
      case Action::pop_and_jump: pop_and_jump(line.statement); break;
      case Action::pop: pop(line.statement); break;
      case Action::exit: line.statement.on_failure = line.statement.on_success = go_to(hidden::exit_label); break;
      default: break;
    }
    add_with_transfer(std::move(line.statement), std::move(transfer));
  }

  void reserve(std::size_t statements) { statements_.reserve(statements); }
  std::vector<core::Statement> finish() { return std::move(statements_); }

 private:
  using Expression = core::Expression;
  using Operation = core::Operation;

  Expression variable(std::string_view name) const { return core::variable(std::string(name), position_); }
  Expression number(std::int64_t value) const { return core::string(std::to_string(value), position_); }
  core::Goto go_to(std::string_view label) const { return {variable(label)}; }
  core::Goto computed_goto(Expression label) const { return {apply(Operation::indirect, std::move(label))}; }
  Expression call(std::string_view function, std::vector<Expression> arguments = {}) const {
    return core::call(std::string(function), std::move(arguments), position_);
  }
  core::Goto raise(std::string_view error) const { return computed_goto(call(error)); }
  core::Statement made_up() const { return {.position = position_, .number = number_, .counted = false}; }
  std::string new_label() { return snobol::format("{}{:0{}X}", hidden::label_mark, ++labels_, digits_); }
  std::int64_t label_size() const { return static_cast<std::int64_t>(digits_) + 1; }
  void emit(core::Statement statement) { statements_.push_back(std::move(statement)); }

  template <typename... Operands>
  Expression apply(Operation operation, Operands&&... operands) const {
    return core::apply(operation, core::list_of(std::forward<Operands>(operands)...), position_);
  }

  core::Statement set_accumulator(bool success) const {
    core::Statement statement = made_up();
    statement.subject = variable(hidden::test_accumulator);
    statement.replacement = number(success ? 0 : -1);
    return statement;
  }

  // Stores one outcome, runs the test, leaves if that was its outcome, and else stores the other.
  void add_stored_test(core::Statement test) {
    const bool leaves_on_success = !test.on_failure;
    std::optional<core::Goto>& leaving = leaves_on_success ? test.on_success : test.on_failure;
    std::optional<core::Goto>& staying = leaves_on_success ? test.on_failure : test.on_success;
    core::Statement before = set_accumulator(leaves_on_success);
    core::Statement after = set_accumulator(!leaves_on_success);
    core::Statement landing = made_up();
    before.label = std::exchange(test.label, {});
    before.comments = std::exchange(test.comments, {});
    after.on_failure = after.on_success = std::exchange(staying, std::nullopt);
    if (!leaving) leaving = go_to(landing.label = new_label());
    emit(std::move(before));
    emit(std::move(test));
    emit(std::move(after));
    if (!landing.label.empty()) emit(std::move(landing));
  }

  // The transfer joins the statement where it can, and else follows it.
  void add_with_transfer(core::Statement statement, core::Statement transfer) {
    const bool conditional = transfer.on_success != transfer.on_failure;
    if (conditional) transfer.subject = apply(Operation::equal, variable(hidden::test_accumulator), number(0));
    if (!statement.on_failure && !(conditional && statement.subject)) {
      if (conditional) statement.subject = std::move(transfer.subject);
      statement.on_success = std::move(transfer.on_success);
      statement.on_failure = std::move(transfer.on_failure);
      return emit(std::move(statement));
    }
    emit(std::move(statement));
    if (transfer.on_success || transfer.on_failure || !transfer.label.empty()) emit(std::move(transfer));
  }

  // Gives the label to return to.
  std::string push(core::Statement& statement, core::Goto callee) {
    std::string label = new_label();
    statement.on_failure = statement.on_success = std::move(callee);
    if (has_macro_) {
      statement.subject = call(hidden::push, {core::string(label, position_)});
      return label;
    }
    const Expression list = variable(hidden::push_down_list);
    statement.subject = list;
    statement.replacement = apply(Operation::concatenate, list, core::string(label, position_));
    if (most_addresses_ != 0) {
      std::vector<Expression>& parts = statement.replacement->operands;
      parts.insert(parts.begin(),
                   apply(Operation::less, apply(Operation::size, list), number(most_addresses_ * label_size())));
      statement.on_failure = raise(hidden::list_full);
    }
    return label;
  }

  void pop_and_jump(core::Statement& statement) const {
    if (has_macro_) {
      statement.on_failure = statement.on_success = computed_goto(call(hidden::pop_and_jump));
      return;
    }
    pop(statement);
    statement.on_success = computed_goto(variable(hidden::return_label));
  }

  void pop(core::Statement& statement) const {
    if (has_macro_) {
      statement.subject = call(hidden::pop);
      return;
    }
    const Expression list = variable(hidden::push_down_list);
    statement.subject = list;
    statement.pattern = apply(
        Operation::concatenate, apply(Operation::capture, apply(Operation::longest), list),
        apply(Operation::capture, apply(Operation::length, number(label_size())), variable(hidden::return_label)));
    statement.on_failure = raise(hidden::list_empty);
  }

  std::size_t digits_;
  std::int64_t most_addresses_;
  std::size_t labels_;
  bool has_macro_;
  Position position_;
  std::uint32_t number_ = 0;
  std::vector<core::Statement> statements_;
};

}  // namespace

std::vector<core::Statement> lower_control(std::vector<Line> lines, const ParseOptions& options, bool has_macro) {
  merge_transfers(lines);
  // What is typed after a fragment may test any of its results, and so may a MACRO line.
  const std::vector<bool> lasting =
      options.fragment || has_macro ? std::vector<bool>(lines.size(), true) : find_lasting_results(lines);
  std::size_t most_labels = 0;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const Action action = lines[index].action;
    if (action == Action::push_and_jump || (action == Action::test && lasting[index])) ++most_labels;
  }
  // The limit is checked in the program's own arithmetic, so it has to fit there.
  const std::int64_t most_addresses =
      std::min(options.policies.own_value(push_down_policy), options.policies.integers.largest / 8);
  // The fragments of a shell share one push-down list, so their labels all differ and are all of the greatest length.
  const auto earlier_labels = static_cast<std::size_t>(options.policies.own_value(earlier_statements_policy));
  ControlLowering lowering(earlier_labels, options.fragment ? 0xFFFFF : most_labels, most_addresses, has_macro);
  lowering.reserve(lines.size() + 2 * most_labels);
  for (std::size_t index = 0; index < lines.size(); ++index) lowering.add(std::move(lines[index]), lasting[index]);
  return lowering.finish();
}

}  // namespace snobol::alc
