#include "engine/native/pattern_plan.hpp"

#include "engine/machine/matching.hpp"
#include "engine/pattern/quick_value.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine::native {
namespace {

Steps* copy_of(State& state, const Steps& original) {
  state.heap.budget.charge(original.bytes());
  auto* copy = state.heap.objects.make<Steps>();
  *copy = original;
  copy->suspended = 0;
  copy->leading = copy->row.data() + (original.leading - original.row.data());
  return copy;
}

// A pattern that is a value is treated as a site with one hole.
Steps* steps_for(Writer& code, const Instruction& match, bool is_ready) {
  State& state = code.state;
  if (Site* site = match.site) {
    if (is_ready && !site->is_bound() && !prepare_site(state, &match)) return nullptr;
    return site->steps != nullptr && site->steps->row.size() <= most_planned_steps ? copy_of(state, *site->steps)
                                                                                   : nullptr;
  }
  if (code.is_temporary(match.b) && !is_ready) return nullptr;
  if (match.b->type() == Type::pattern && match.b->as<Pattern>()->weight > most_planned_steps) return nullptr;
  return flatten(state, hole(0), std::span(&match.b, 1));
}

// The steps outlive them, and would keep long strings from being collected.
void forget_present_operands(Steps& steps) {
  for (Binding& binding : steps.bindings) {
    if (is_read_each_time(steps, binding))
      binding.value = steps.row[static_cast<std::size_t>(binding.step)].operand = Value();
  }
}

class Planner {
 public:
  Planner(Writer& code, Steps* steps) : code_(code), plan_{.steps = steps, .kept = {steps}} {}

  std::optional<PatternPlan> plan() {
    slots_ = 2 * plan_.steps->bindings.size();
    bool is_possible = admits(*plan_.steps, false);
    for (std::size_t next = 0; is_possible && next < plan_.callees.size(); ++next)
      is_possible = admits(*plan_.callees[next], true);
    return is_possible && slots_ <= Workspace::slot_count ? std::optional(std::move(plan_)) : std::nullopt;
  }

 private:
  bool admits(const Steps& steps, bool is_called) {
    steps_ += steps.row.size();
    if (steps_ > most_planned_steps) return false;
    const Step* repeated_until = steps.row.data();
    for (const Step& step : steps.row) {
      if (step.kind == StepKind::repeat) repeated_until = std::max(repeated_until, &step + step.target);
      if (step.kind == StepKind::capture && (is_called || &step < repeated_until)) plan_.logs_captures = true;
      if (!admits(step)) return false;
    }
    return true;
  }

  bool admits(const Step& step) {
    plan_.goes_back |= step.kind > StepKind::computed && step.kind < StepKind::mark;
    switch (step.kind) {
      case StepKind::succeed:
      case StepKind::back_reference:
      case StepKind::replace_from:
      case StepKind::replace_to: return false;
      case StepKind::mark:
      case StepKind::open: slots_ += 2; return true;
      case StepKind::cut: return plan_.logs_captures = true;
      case StepKind::capture: plan_.logs_captures |= plain_variable_named(step.operand) == nullptr; return true;
      case StepKind::capture_at_once:
      case StepKind::cursor: return admits_assignment(plain_variable_named(step.operand));
      case StepKind::computed: return admits_expression(step);
      case StepKind::deferred: return admits_expression(step) && admits_call(step);
      case StepKind::call: return admits_call(step);
      default: return true;
    }
  }

  Symbol* plain_variable_named(Value name) const {
    return name.type() == Type::variable_name && code_.may_store(name.as<Symbol>()) ? name.as<Symbol>() : nullptr;
  }

  bool admits_assignment(Symbol* variable) {
    std::vector<Symbol*>& assigned = plan_.assigned_at_once;
    if (variable != nullptr && std::find(assigned.begin(), assigned.end(), variable) == assigned.end()) {
      assigned.push_back(variable);
      slots_ += 2;
    }
    return variable != nullptr;
  }

  bool admits_expression(const Step& step) const {
    const Deferred& expression = deferred_of(step.operand);
    if (expression.variable == nullptr) return may_be_quick(expression);
    return code_.may_store(const_cast<Symbol*>(expression.variable));  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  }

  bool admits_call(const Step& step) {
    Pattern* pattern = pattern_called_by(step);
    if (pattern == nullptr) return true;
    if (pattern->weight > most_planned_steps) return false;
    plan_.goes_back = true;
    Steps* callee = steps_of(code_.state, Value::reference(Type::pattern, pattern));
    if (std::find(plan_.callees.begin(), plan_.callees.end(), callee) != plan_.callees.end()) return true;
    plan_.callees.push_back(callee);
    plan_.kept.insert(plan_.kept.end(), {pattern, callee});
    return true;
  }

  Writer& code_;
  PatternPlan plan_;
  std::size_t steps_ = 0;
  std::size_t slots_ = 0;
};

}  // namespace

// Under a limit on steps, every one of them must be counted as the interpreter counts it.
std::optional<PatternPlan> plan_match(Writer& code, const Instruction& match, bool is_ready) {
  if (code.state.limits.steps != 0) return std::nullopt;
  try {
    Steps* steps = steps_for(code, match, is_ready);
    if (steps == nullptr || (code.state.heuristics && steps->longest_without_heuristics == 0)) return std::nullopt;
    forget_present_operands(*steps);
    return Planner(code, steps).plan();
  } catch (const Error&) {
    return std::nullopt;  // An operand is wrong, which the interpreter will report.
  }
}

bool is_read_each_time(const Steps& steps, const Binding& binding) {
  if (binding.step < 0) return false;
  const StepKind kind = steps.row[static_cast<std::size_t>(binding.step)].kind;
  return kind == StepKind::literal || (kind >= StepKind::length && kind <= StepKind::right_tab);
}

Pattern* pattern_called_by(const Step& step) {
  if (step.kind == StepKind::call) return step.operand.as<Pattern>();
  const Symbol* variable = deferred_of(step.operand).variable;
  return variable != nullptr && variable->value.type() == Type::pattern ? variable->value.as<Pattern>() : nullptr;
}

}  // namespace snobol::engine::native
