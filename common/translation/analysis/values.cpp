#include "common/translation/analysis/values.hpp"

#include <algorithm>
#include <cmath>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"

namespace snobol::translation {
namespace {

constexpr double largest_step = 2;

double counted_sum(double one, double other) {
  if (std::abs(one) == largest_count && std::abs(other) <= largest_step) return one;
  return std::abs(other) == largest_count && std::abs(one) <= largest_step ? other : one + other;
}

double magnitude(const Possible& value) { return std::max(-value.low, value.high); }

Possible null_value() { return Possible::text("", 0); }

Possible input_line(std::int64_t record) {
  Possible line = Possible::any_text(record == 0 ? unbounded : static_cast<double>(record));
  line.characters.reset('\n').reset('\r');
  return line;
}

Possible read_as_number(const Possible& value, const IntegerPolicy& range) {
  if (value.number) return value;
  const auto largest = static_cast<double>(range.largest);
  const double bound = std::pow(10.0, value.longest);
  const bool may_be_negative = value.may_hold("-") || bound > largest;
  return Possible::integers(may_be_negative ? std::max(-bound, static_cast<double>(range.smallest)) : 0,
                            std::min(bound, largest));
}

Possible results_of(Operation operation, const Possible& left, const Possible& right) {
  if (left.low > left.high || right.low > right.high) return {};
  const bool signs = left.low < 0 || right.low < 0;
  switch (operation) {
    case Operation::add:
      return Possible::integers(counted_sum(left.low, right.low), counted_sum(left.high, right.high));
    case Operation::subtract:
      return Possible::integers(counted_sum(left.low, -right.high), counted_sum(left.high, -right.low));
    case Operation::negate: return Possible::integers(-left.high, -left.low);
    case Operation::multiply: {
      const auto [low, high] =
          std::minmax({left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high});
      return Possible::integers(low, high);
    }
    case Operation::divide:
      if (right.low >= 1)
        return Possible::integers(std::min(0.0, std::ceil(left.low / right.low)),
                                  std::max(0.0, std::floor(left.high / right.low)));
      return Possible::integers(signs ? -magnitude(left) : 0,
                                right.low < 0 ? magnitude(left) : std::max(left.high, 0.0));
    case Operation::remainder: return Possible::integers(signs ? -magnitude(right) : 0, magnitude(right));
    case Operation::power: {
      const double bound = std::clamp(std::pow(magnitude(left), std::max(right.high, 0.0)), 1.0, 1e100);
      return Possible::integers(left.low < 0 ? -bound : 0, bound);
    }
    default: return Possible::integers(left.low, left.high);
  }
}

// A unary operation has the same operand on both sides.
Possible of_arithmetic(const Draft& draft, Operation operation, const Possible& left, const Possible& right) {
  const IntegerPolicy& range = draft.source.integers;
  const auto may_be_real = [](const Possible& value) {
    return !value.number && (value.other || value.may_hold(".Ee"));
  };
  if (draft.same_family && range.reals && (may_be_real(left) || may_be_real(right))) return Possible::anything();
  const Possible result = results_of(operation, read_as_number(left, range), read_as_number(right, range));
  const auto smallest = static_cast<double>(range.smallest);
  const auto largest = static_cast<double>(range.largest);
  if (range.overflow == OnFault::wrap && (result.low < smallest || result.high > largest))
    return Possible::integers(smallest, largest);
  return Possible::integers(std::max(result.low, smallest), std::min(result.high, largest));
}

}  // namespace

Operation Values::operation_of(const Expression& node) const {
  if (node.kind != Kind::call) return node.operation;
  const auto& functions = draft_.source.calls.functions;
  const auto named = ranges::find(functions, node.text, &NamedOperation::name);
  if (named == functions.end() || parameters_.contains(node.text)) return Operation::none;
  const bool complete = static_cast<int>(node.operands.size()) >= core::operand_count(named->operation);
  return complete || is_predicate(named->operation) ? named->operation : Operation::none;
}

Possible Values::of(const Expression& expression, const Guards& guards) const {
  switch (expression.kind) {
    case Kind::string: return Possible::text(expression.text, largest_);
    case Kind::integer:
      return Possible::integers(static_cast<double>(expression.integer), static_cast<double>(expression.integer));
    case Kind::variable: {
      const auto guarded = guards.find(expression.text);
      return guarded != guards.end() ? guarded->second : of_variable(expression.text);
    }
    case Kind::real:
    case Kind::keyword: return Possible::anything();
    default: break;
  }
  const Operation operation = operation_of(expression);
  if (operation != Operation::none) return of_operation(operation, expression, guards);
  return expression.kind == Kind::call ? of_call(expression) : Possible::anything();
}

Possible Values::of_variable(const std::string& name) const {
  const auto found = variables_.find(name);
  return draft_.opaque || found == variables_.end() || is_targets(name) ? Possible::anything() : found->second;
}

Possible Values::of_call(const Expression& call) const {
  if (parameters_.contains(call.text)) return of_variable(call.text);
  if (call.text == "#READ_LINE") return input_line(draft_.source.input_output.input_record);
  if (call.text == define_verb) return null_value();
  return draft_.typed_values ? Possible::anything() : Possible::any_text();
}

Possible Values::of_operation(Operation operation, const Expression& node, const Guards& guards) const {
  const std::vector<Expression>& operands = node.operands;
  if (is_predicate(operation)) return null_value();
  if (is_arithmetic(operation)) {
    const Possible left = of(operands.front(), guards);
    return of_arithmetic(draft_, operation, left, operands.size() == 1 ? left : of(operands.back(), guards));
  }
  Possible result;
  switch (operation) {
    case Operation::negation:
    case Operation::interrogation: return null_value();
    case Operation::indirect: return of_indirection(operands.front());
    case Operation::assign: return of(operands.back(), guards);
    case Operation::back_reference: return of(operands.front(), guards);
    case Operation::size: {
      const auto limit = static_cast<double>(draft_.source.strings.longest);
      return Possible::integers(0,
                                std::min({of(operands.front(), guards).longest, limit == 0 ? largest_count : limit}));
    }
    case Operation::trim:
    case Operation::reverse:
    case Operation::substring: return of(operands.front(), guards).part(unbounded, largest_);
    case Operation::replace:
      result = of(operands.front(), guards);
      result.characters |= of(operands.back(), guards).characters;
      return result.part(unbounded, largest_);
    case Operation::character: return Possible::any_text(1);
    case Operation::duplicate:
      result = of(operands.front(), guards);
      if (result.has_text()) result.longest *= std::max(1.0, as_number(operands.back(), guards).high);
      return result.other ? result : result.part(unbounded, largest_);
    case Operation::pad_left:
    case Operation::pad_right:
      result = of(operands.front(), guards);
      result.include(Possible::text(" ", 0));
      result.include(of(operands.back(), guards).part(1, largest_));
      result.longest = std::max(result.longest, as_number(operands[1], guards).high);
      return result.part(unbounded, largest_);
    case Operation::select:
      for (const Expression& operand : operands) result.include(of(operand, guards));
      return result;
    case Operation::concatenate: {
      Guards known = guards;
      result = null_value();
      for (const Expression& operand : operands) {
        result = result.followed_by(of(operand, known), largest_);
        learn(operand, known);
      }
      return result;
    }
    default: return Possible::anything();
  }
}

Possible Values::of_indirection(const Expression& name) const {
  const Possible computed = of(name);
  if (draft_.opaque || computed.other) return Possible::anything();
  Possible result = null_value();
  result.include(stored_indirectly_);
  result.include(reach_of(computed).held);
  return result;
}

// Each new reach costs a look at every variable, so in a long program the later names share one that reaches them all.
Values::Reach& Values::reach_of(const Possible& computed) const {
  const std::size_t most_reaches = std::clamp<std::size_t>(50'000 / (variables_.size() + 1), 4, 200);
  auto found = ranges::find(reaches_, computed, &Reach::computed);
  if (found != reaches_.end()) return *found;
  if (reaches_.size() > most_reaches) return reaches_.back();
  Reach& reach = reaches_.emplace_back(Reach{reaches_.size() < most_reaches ? computed : Possible::anything()});
  for (const auto& [variable, value] : variables_) {
    if (!may_name(reach.computed, variable)) continue;
    reach.variables.push_back(variable);
    reach.held.include(value);
  }
  return reach;
}

Possible Values::as_number(const Expression& expression, const Guards& guards) const {
  return read_as_number(of(expression, guards), draft_.source.integers);
}

Possible Values::unchecked(Operation operation, const std::vector<Expression>& operands, const Guards& guards) const {
  return results_of(operation, as_number(operands.front(), guards), as_number(operands.back(), guards));
}

void Values::learn(const Expression& part, Guards& guards) const {
  const auto may_assign = [&](const Expression& node) {
    return (node.kind == Kind::call && operation_of(node) == Operation::none) ||
           (node.operation >= Operation::assign && node.operation <= Operation::match_and_replace);
  };
  if (contains(part, may_assign)) return guards.clear();
  const Operation relation = operation_of(part);
  if (!is_comparison(relation) || part.operands.size() != 2 || part.operands.front().kind != Kind::variable) return;
  const std::string& name = part.operands.front().text;
  Possible value = of(part.operands.front(), guards);
  if (!value.number || draft_.association(name) != nullptr) return;
  const Possible bound = as_number(part.operands.back(), guards);
  if (relation == Operation::less) value.high = std::min(value.high, bound.high - 1);
  if (relation == Operation::less_or_equal) value.high = std::min(value.high, bound.high);
  if (relation == Operation::greater) value.low = std::max(value.low, bound.low + 1);
  if (relation == Operation::greater_or_equal) value.low = std::max(value.low, bound.low);
  if (value.low <= value.high) guards[name] = value;
}

bool Values::may_name(const Possible& computed, std::string_view name) const {
  const NamePolicy& names = draft_.source.names;
  if (!is_programs(name)) return false;
  if (computed.may_hold(names.chain_marks) || computed.may_be(name)) return true;
  const auto significant = static_cast<std::size_t>(names.significant);
  if (significant == 0 || name.size() < significant || computed.longest <= static_cast<double>(significant))
    return false;
  const std::string start = computed.prefix.substr(0, significant);
  return equal_ignoring_case(name.substr(0, start.size()), start);
}

bool Values::is_used(const std::string& variable) const {
  bool used = false;
  for (const Statement& statement : draft_.program.statements) {
    visit_names(statement, [&](const Expression& name, Role role) {
      used = used || (role != Role::label && may_alias(name, core::variable(variable)));
    });
  }
  return used;
}

bool Values::may_alias(const Expression& one, const Expression& other) const {
  if (one.kind == Kind::variable && other.kind == Kind::variable) return one.text == other.text;
  if (one.kind == Kind::variable) return may_alias(other, one);
  if (!one.is(Operation::indirect) || !is_name(other)) return true;
  const Possible computed = of(one.operands.front());
  if (other.kind == Kind::variable) return may_name(computed, other.text);
  const Possible second = of(other.operands.front());
  const NamePolicy& names = draft_.source.names;
  return !second.choices || second.may_hold(names.chain_marks) ||
         ranges::any_of(*second.choices, [&](const auto& name) { return may_name(computed, names.canonical(name)); });
}

}  // namespace snobol::translation
