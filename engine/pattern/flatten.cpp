// Turns a pattern's tree into steps. Trees may be very deep, so this keeps its own list of work and never recurses.
#include <algorithm>

#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/steps.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

// A shared part heavier than this is called after its first appearance, so that doubling a pattern doesn't double
// its steps.
constexpr std::uint32_t heaviest_copied = 256;

class Flattener {
 public:
  Flattener(State& state, Steps& steps, std::span<const Value* const> holes, bool calls)
      : state_(state), steps_(steps), holes_(holes), calls_(calls) {}

  void flatten(Value pattern) {
    steps_.row.reserve(pattern.type() == Type::pattern ? std::min(pattern.as<Pattern>()->weight + 3, 64U) : 2);
    whole_weight_ = pattern.type() == Type::pattern ? pattern.as<Pattern>()->weight : 0;
    tasks_.reserve(16);
    tasks_.push_back({Task::operand, {}, 0, pattern});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
    }
    add(StepKind::finish);
    resolve_targets();
  }

 private:
  struct Task {
    enum Action : std::uint8_t { operand, step, place_label, close_marked, close_framed } action;
    StepKind kind;
    std::int32_t label;
    Value value;
  };

  void perform(const Task& task) {
    switch (task.action) {
      case Task::operand: add_operand(task.value); break;
      case Task::step: add(task.kind).target = task.label; break;
      case Task::place_label: labels_[static_cast<std::size_t>(task.label)] = next_step(); break;
      case Task::close_marked:
      case Task::close_framed: add_named(task.kind, task.value).framed = task.action == Task::close_framed; break;
    }
  }

  // Tasks are done from the back, so a row of them is queued in reverse.
  void queue(std::initializer_list<Task> tasks) { tasks_.insert(tasks_.end(), std::rbegin(tasks), std::rend(tasks)); }
  static Task operand(Value value) { return {Task::operand, {}, 0, value}; }
  static Task step(StepKind kind, std::int32_t label = 0) { return {Task::step, kind, label, {}}; }
  static Task place(std::int32_t label) { return {Task::place_label, {}, label, {}}; }

  std::int32_t next_step() const { return static_cast<std::int32_t>(steps_.row.size()); }

  std::int32_t new_label() {
    labels_.push_back(0);
    return static_cast<std::int32_t>(labels_.size() - 1);
  }

  Step& add(StepKind kind) {
    state_.heap.budget.charge(2 * sizeof(Step));
    return steps_.row.emplace_back(Step{.kind = kind});
  }

  // The value in a hole. If the next step can take any such value, it is bound to the hole; otherwise the steps are
  // good for this value alone.
  Value fill(Value operand, bool (*bindable)(Value), bool& bound) {
    bound = false;
    if (!is_hole(operand)) return operand;
    const Value* source = holes_[operand.size()];
    bound = bindable(*source);
    steps_.bindings.push_back({source, *source, bound ? next_step() : -1});
    return *source;
  }

  void add_operand(Value operand) {
    bool bound = false;
    const auto text = [](Value value) { return value.is_text(); };
    const auto text_or_pattern = [](Value value) { return value.is_text() || value.type() == Type::pattern; };
    operand = fill(operand, calls_ ? +text_or_pattern : +text, bound);
    if (operand.type() == Type::expression) {
      add(StepKind::deferred).operand = operand;
    } else if (operand.type() == Type::pattern && !bound && !is_called(*operand.as<Pattern>())) {
      add_node(*operand.as<Pattern>());
    } else {
      Step& added = add(StepKind::literal);
      added.variable = bound;
      added.open_to_calls = bound && calls_;
      set_argument(state_, added, operand);
    }
  }

  // A heavy part that has steps already is called if they far outweigh what has been added to it since. So a pattern
  // that is matched as it grows has each part flattened only a few times, and is never many calls deep.
  bool is_called(const Pattern& pattern) {
    if (pattern.weight <= heaviest_copied) return false;
    if (pattern.steps != nullptr && holes_.empty() && state_.limits.optimize) {
      const std::size_t added = whole_weight_ - pattern.weight;
      if (pattern.steps->row.size() > std::max<std::size_t>(heaviest_copied, 4 * added)) return true;
    }
    const std::uint32_t hash = hash_of(Value::reference(Type::pattern, &pattern));
    if (seen_index_.find(hash, [&](std::uint32_t item) { return seen_[item] == &pattern; }) != HashIndex::none)
      return true;
    seen_index_.add(hash, static_cast<std::uint32_t>(seen_.size()));
    seen_.push_back(&pattern);
    return false;
  }

  void add_node(const Pattern& node) {
    switch (node.operation) {
      case Operation::concatenate:
        if (!node.left.is_null() || !node.right.is_null()) queue({operand(node.left), operand(node.right)});
        break;
      case Operation::alternate: add_alternatives(node); break;
      case Operation::capture: add_capture(StepKind::capture, node); break;
      case Operation::capture_at_once: add_capture(StepKind::capture_at_once, node); break;
      case Operation::repeat: add_repetition(node.left); break;
      case Operation::fenced: queue({step(StepKind::open), operand(node.left), step(StepKind::cut)}); break;
      case Operation::cursor: add_named(StepKind::cursor, node.left); break;
      case Operation::back_reference: add_back_reference(node); break;
      case Operation::rest: add_primitive(Operation::right_tab, Value::integer(0)); break;
      case Operation::break_extending:
        add_primitive(node.operation, node.left);
        add(StepKind::extend);
        break;
      default:
        if (core::operand_count(node.operation) == 1) {
          add_primitive(node.operation, node.left);
        } else {
          add(step_for(node.operation));
        }
    }
  }

  // A chain built from the left becomes one row of choices, so that trying it leaves one entry on the stack.
  void add_alternatives(const Pattern& node) {
    const std::int32_t end = new_label();
    queue({operand(node.right), place(end)});
    for (Value rest = node.left;;) {
      const bool more = rest.type() == Type::pattern && rest.as<Pattern>()->operation == Operation::alternate &&
                        !is_called(*rest.as<Pattern>());
      const std::int32_t next = new_label();
      queue({step(StepKind::choice, next), operand(more ? rest.as<Pattern>()->right : rest), step(StepKind::jump, end),
             place(next)});
      if (!more) return;
      rest = rest.as<Pattern>()->left;
    }
  }

  void add_back_reference(const Pattern& node) {
    const std::int32_t end = new_label();
    add_named(StepKind::back_reference, node.left).target = end;
    queue({operand(node.right), place(end)});
  }

  // What a hole holds now is what it will hold, in kind, for as long as these steps are used.
  bool is_plain(Value operand) const {
    if (!state_.limits.optimize) return false;
    if (is_hole(operand)) {
      if (calls_) return false;
      operand = *holes_[operand.size()];
    }
    if (operand.type() != Type::pattern) return operand.is_text();
    return operand.as<Pattern>()->plain && operand.as<Pattern>()->weight <= heaviest_copied;
  }

  void add_capture(StepKind kind, const Pattern& node) {
    const bool plain = is_plain(node.left);
    queue({step(plain ? StepKind::mark : StepKind::open), operand(node.left),
           Task{plain ? Task::close_marked : Task::close_framed, kind, 0, node.right}});
  }

  void add_repetition(Value body) {
    const std::int32_t start = new_label();
    const std::int32_t end = new_label();
    const bool advances =
        body.type() == Type::pattern ? !body.as<Pattern>()->may_be_null : body.is_string() && !body.is_null();
    if (advances && state_.limits.optimize) {
      queue({place(start), step(StepKind::repeat, end), operand(body), step(StepKind::jump, start), place(end)});
    } else {
      queue({place(start), step(StepKind::repeat, end), step(StepKind::open), operand(body),
             step(StepKind::end_pass, start), place(end)});
    }
  }

  Step& add_named(StepKind kind, Value name) {
    bool bound = false;
    name = fill(
        name, [](Value /*any name*/) { return true; }, bound);
    Step& added = add(kind);
    added.operand = name;
    return added;
  }

  void add_primitive(Operation operation, Value argument) {
    bool bound = false;
    argument = fill(
        argument, [](Value value) { return value.is_text(); }, bound);
    const bool computed = argument.type() == Type::expression;
    Step& added = add(computed ? StepKind::computed : step_for(operation));
    added.operation = operation;
    added.variable = bound;
    added.operand = argument;
    if (!computed) set_argument(state_, added, argument);
  }

  void resolve_targets() {
    std::int32_t index = 0;
    for (Step& one : steps_.row) {
      if (one.kind >= StepKind::back_reference && one.kind <= StepKind::end_pass) {
        one.target = labels_[static_cast<std::size_t>(one.target)] - index;
      }
      ++index;
    }
  }

  State& state_;
  Steps& steps_;
  std::span<const Value* const> holes_;
  bool calls_;
  std::size_t whole_weight_ = 0;
  std::vector<Task> tasks_;
  std::vector<std::int32_t> labels_;
  std::vector<const Pattern*> seen_;
  HashIndex seen_index_;
};

}  // namespace

StepKind step_for(Operation primitive) {
  switch (primitive) {
    case Operation::any:
    case Operation::not_any: return StepKind::any;
    case Operation::span: return StepKind::span;
    case Operation::break_at:
    case Operation::break_extending: return StepKind::break_at;
    case Operation::length: return StepKind::length;
    case Operation::position: return StepKind::position;
    case Operation::right_position: return StepKind::right_position;
    case Operation::tab: return StepKind::tab;
    case Operation::right_tab: return StepKind::right_tab;
    case Operation::shortest: return StepKind::shortest;
    case Operation::longest: return StepKind::longest;
    case Operation::balanced: return StepKind::balanced;
    case Operation::succeed: return StepKind::succeed;
    case Operation::abort: return StepKind::abort;
    case Operation::fence: return StepKind::fence;
    case Operation::replace_from: return StepKind::replace_from;
    case Operation::replace_to: return StepKind::replace_to;
    default: return StepKind::fail;
  }
}

namespace {

Value count_of(const State& state, Value argument) {
  const Value number = to_number(state, argument);
  const bool is_truncated = number.is_real() && state.policies.reals.as_counts && std::abs(number.as_real()) < 0x1p63;
  return is_truncated ? Value::integer(static_cast<std::int64_t>(number.as_real())) : number;
}

}  // namespace

Value primitive_argument(State& state, Operation operation, Value argument) {
  const auto refuse = [operation](Fault fault) { throw Exception(Error{.fault = fault, .primitive = operation}); };
  if (takes_set(operation)) {
    if (argument.is_null()) refuse(Fault::null_operand);
    if (!argument.is_text() && argument.type() != Type::variable_name) refuse(Fault::illegal_type);
    return to_string(state, argument);
  }
  const Value number = argument.is_integer() ? argument : count_of(state, argument);
  if (number.is_failure() && state.policies.integers.bad_operand == OnFault::fail) return number;
  if (!number.is_integer()) refuse(Fault::illegal_type);
  if (number.as_integer() >= 0) return number;
  if (state.policies.matching.negative_length_is_error) refuse(Fault::negative_number);
  return Value::failure();
}

Value accepted_argument(State& state, Operation operation, Value argument) {
  if (takes_set(operation))
    return argument.is_text() && !argument.is_null() ? to_string(state, argument) : Value::failure();
  const Value number = to_number(state, argument);
  return number.is_integer() && number.as_integer() >= 0 ? number : Value::failure();
}

// A length that is found out during the match, and that the policies make a failure, becomes one that no subject has.
void set_argument(State& state, Step& step, Value argument) {
  if (step.kind == StepKind::literal || step.kind == StepKind::call) {
    step.kind = argument.type() == Type::pattern ? StepKind::call : StepKind::literal;
    step.operand = step.kind == StepKind::call ? argument : to_string(state, argument);
    return;
  }
  if (step.operation == Operation::none) {
    step.operand = argument;
    return;
  }
  step.operand = primitive_argument(state, step.operation, argument);
  if (step.operand.is_failure()) step.operand = Value::integer(std::numeric_limits<std::int64_t>::max());
  if (!takes_set(step.operation)) return;
  if (!state.limits.optimize) state.sets.clear();
  const CharacterSet& members = state.sets.set_of(step.operand);
  step.set = step.operation == Operation::not_any ? members.complement() : members;
  if (step.operation == Operation::not_any && state.heap.characters.is_utf8()) step.set.add_all_but_ascii();
}

Steps* flatten(State& state, Value pattern, std::span<const Value* const> holes, bool calls) {
  auto* steps = state.heap.objects.make<Steps>();
  Flattener(state, *steps, holes, calls).flatten(pattern);
  if (state.limits.optimize) find_shortcuts(state.heap, *steps);
  return steps;
}

}  // namespace snobol::engine
