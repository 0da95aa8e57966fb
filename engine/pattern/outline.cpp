#include "engine/pattern/outline.hpp"

#include "engine/compiler/unit.hpp"
#include "engine/public/inspection.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

Operation operation_of(const Step& step) {
  switch (step.kind) {
    case StepKind::shortest: return Operation::shortest;
    case StepKind::longest: return Operation::longest;
    case StepKind::balanced: return Operation::balanced;
    case StepKind::succeed: return Operation::succeed;
    case StepKind::fail: return Operation::fail;
    case StepKind::abort: return Operation::abort;
    case StepKind::fence: return Operation::fence;
    case StepKind::cut: return Operation::fenced;
    case StepKind::capture: return Operation::capture;
    case StepKind::capture_at_once: return Operation::capture_at_once;
    case StepKind::cursor: return Operation::cursor;
    case StepKind::back_reference: return Operation::back_reference;
    case StepKind::replace_from: return Operation::replace_from;
    case StepKind::replace_to: return Operation::replace_to;
    case StepKind::deferred: return Operation::defer;
    case StepKind::call: return Operation::value;
    case StepKind::right_tab: return step.operand.as_integer() == 0 ? Operation::rest : Operation::right_tab;
    default: return step.operation;
  }
}

bool closes_frame(const Step& step) {
  return step.kind == StepKind::capture || step.kind == StepKind::capture_at_once || step.kind == StepKind::cut ||
         step.kind == StepKind::end_pass;
}

class Outliner {
 public:
  explicit Outliner(const Steps& steps) : first_(steps.row.data()), next_(first_) {}

  // The parts up to `end`, or to the step that closes the present frame.
  PatternPart series(const Step* end, int depth) {
    PatternPart series{.operation = Operation::concatenate, .number = number_of(next_)};
    while (next_ != end && !closes_frame(*next_)) {
      series.parts.push_back(depth < deepest_shown ? part(end, depth + 1) : pass_over(end));
    }
    if (series.parts.size() != 1) return series;
    return std::move(series.parts.front());
  }

 private:
  static constexpr int deepest_shown = 60;

  std::size_t number_of(const Step* step) const { return static_cast<std::size_t>(step - first_); }

  PatternPart plain_part(const Step& step) const {
    const Value operand = step.kind == StepKind::call ? Value() : step.operand;
    return {operation_of(step), expression_for(operand), {}, number_of(&step)};
  }

  PatternPart part(const Step* end, int depth) {
    const Step& step = *next_;
    if (step.kind == StepKind::choice) return alternatives(depth);
    ++next_;
    if (step.kind == StepKind::repeat) {
      ++next_;  // It opens a frame for each pass.
      PatternPart repetition{.operation = Operation::repeat, .number = number_of(&step)};
      repetition.parts.push_back(series(end, depth));
      ++next_;
      return repetition;
    }
    if (step.kind == StepKind::open) {
      PatternPart inner = series(end, depth);
      PatternPart whole = plain_part(*next_++);
      whole.parts.push_back(std::move(inner));
      return whole;
    }
    if (step.kind == StepKind::back_reference) next_ = &step + step.target;
    if (next_->kind == StepKind::extend) ++next_;
    return plain_part(step);
  }

  // Each but the last is a choice, its parts, and a jump to the end.
  PatternPart alternatives(int depth) {
    PatternPart all{.operation = Operation::alternate, .number = number_of(next_)};
    const auto jump_of = [](const Step* choice) { return choice + choice->target - 1; };
    const auto end_of = [&](const Step* choice) { return jump_of(choice) + jump_of(choice)->target; };
    const Step* end = end_of(next_);
    for (; next_->kind == StepKind::choice && next_ < end && end_of(next_) == end; ++next_) {
      const Step* jump = jump_of(next_++);
      all.parts.push_back(series(jump, depth));
    }
    all.parts.push_back(series(end, depth));
    return all;
  }

  PatternPart pass_over(const Step* end) {
    PatternPart rest{.operation = Operation::value, .number = number_of(next_)};
    for (int open = 0; next_ != end && (open != 0 || !closes_frame(*next_)); ++next_)
      open += static_cast<int>(next_->kind == StepKind::open) - static_cast<int>(closes_frame(*next_));
    return rest;
  }

  const Step* first_;
  const Step* next_;
};

}  // namespace

const std::shared_ptr<const PatternPart>& outline_of(Steps& steps) {
  if (!steps.outline) steps.outline = std::make_shared<PatternPart>(Outliner(steps).series(&steps.row.back(), 0));
  return steps.outline;
}

core::Expression expression_for(Value value) {
  if (value.is_string()) return core::string(std::string(value.view()));
  if (value.is_integer()) return core::integer(value.as_integer());
  if (value.type() == Type::variable_name) return core::variable(value.as<Symbol>()->name);
  if (value.type() == Type::expression) return core::apply(Operation::defer, {*deferred_of(value).source});
  if (value.type() != Type::element_name) return core::variable("(a keyword)");
  const std::string_view field = member_named(value).field;
  return core::variable(field.empty() ? "(an element)" : "(a field " + std::string(field) + ')');
}

}  // namespace snobol::engine
