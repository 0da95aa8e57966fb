#include "common/translation/analysis/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/lower_bound.hpp>

#include "common/text/characters.hpp"

namespace snobol::translation {
namespace {

constexpr double largest_count = 1e9;
constexpr double largest_step = 2;
constexpr int exact_rounds = 4;  // After these, a bound that still grows jumps to the next of its rungs.
constexpr std::array number_rungs = {0.0, 100.0, 1e3, 1e4, 3e4, 1e6, 8e6, largest_count, unbounded};
constexpr std::array length_rungs = {6.0, 72.0, 126.0, 5e3, unbounded};

template <typename Rungs>
double next_rung(const Rungs& rungs, double bound) {
  return *ranges::lower_bound(rungs, bound);
}

// Never less than it was, or the search would not end.
double widened(double bound, double most) { return std::max(bound, std::min(most, next_rung(number_rungs, bound))); }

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

Values::Values(const Draft& draft) : draft_(draft), largest_(static_cast<double>(draft.source.integers.largest)) {
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    parameters_.emplace(function.name, function.parameters);
    variables_.emplace(function.name, null_value());
    for (const std::string& parameter : function.parameters) variables_.emplace(parameter, null_value());
  }
  for (const auto* statements : {&draft.setup, &draft.program.statements}) {
    for (const Statement& statement : *statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind == Kind::variable && role != Role::label) variables_.emplace(name.text, null_value());
      });
    }
  }
  for (const Association& association : draft.associations) {
    Possible& value = variables_.emplace(association.variable, null_value()).first->second;
    if (!association.reader.empty()) value.include(of_call(core::call(association.reader, {})));
  }
  for (changed_ = !draft.opaque; std::exchange(changed_, false); ++round_) {
    for (const Statement& statement : draft.setup) take_in(statement);
    for (const Statement& statement : draft.program.statements) take_in(statement);
  }
}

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
  for (const auto& [variable, value] : variables_) {
    if (may_name(computed, variable)) result.include(value);
  }
  return result;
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

Possible Values::matched_by(const Expression& pattern, const Possible& subject) const {
  if (is_capture(pattern)) return matched_by(pattern.operands.front(), subject);
  const Operation operation = operation_of(pattern);
  Possible text = subject;
  if (operation == Operation::span || operation == Operation::any)
    text.characters &= of(pattern.operands.front()).characters;
  if (operation == Operation::any || operation == Operation::not_any) return text.part(1, largest_);
  return text.part(operation == Operation::length ? std::max(0.0, as_number(pattern.operands.front()).high) : unbounded,
                   largest_);
}

void Values::take_in(const Statement& statement) {
  const Possible unknown = Possible::any_text();
  if (statement.pattern) {
    take_in_match(*statement.subject, *statement.pattern, statement.replacement ? &*statement.replacement : nullptr);
  } else if (statement.replacement) {
    store(*statement.subject, of(*statement.replacement));
  }
  core::for_each_expression(statement, [&](const Expression& whole) {
    const bool is_pattern = statement.pattern && &whole == &*statement.pattern;
    take_in(whole, is_pattern ? of(*statement.subject) : unknown);
  });
}

void Values::take_in_match(const Expression& subject, const Expression& pattern, const Expression* replacement) {
  if (replacement == nullptr) return;
  const Possible remains = of(subject).part(unbounded, largest_);
  const Possible inserted = of(*replacement);
  Possible result = remains.followed_by(inserted, largest_);
  if (inserted.has_text()) result.prefix.clear();
  if (pattern.kind == Kind::string && inserted.longest <= static_cast<double>(pattern.text.size()) && !result.other) {
    result = result.part(remains.longest, largest_);
  }
  store(subject, result);
}

void Values::take_in(const Expression& node, const Possible& subject) {
  const bool is_pattern = node.is(Operation::concatenate) || node.is(Operation::alternate) || is_capture(node);
  for (const Expression& operand : node.operands) take_in(operand, is_pattern ? subject : Possible::any_text());
  if (is_capture(node)) store(node.operands.back(), matched_by(node.operands.front(), subject));
  if (node.is(Operation::cursor))
    store(node.operands.front(), Possible::integers(0, std::min(largest_, largest_count)));
  if (node.is(Operation::name_of)) store(node.operands.front(), Possible::anything());
  if (node.is(Operation::assign)) store(node.operands.front(), of(node.operands.back()));
  if (node.is(Operation::match_and_replace)) take_in_match(node.operands[0], node.operands[1], &node.operands[2]);
  if (node.kind != Kind::call) return;
  const auto [first, last] = parameters_.equal_range(node.text);
  for (auto definition = first; definition != last; ++definition) {
    for (std::size_t index = 0; index < std::min(node.operands.size(), definition->second.size()); ++index) {
      store(variables_[definition->second[index]], of(node.operands[index]));
    }
  }
}

void Values::store(const Expression& name, const Possible& value) {
  if (name.kind == Kind::variable) return store(variables_[name.text], value);
  if (name.is(Operation::defer)) return store(name.operands.front(), value);
  if (name.kind == Kind::keyword || name.is(Operation::index)) return;
  const Possible computed = name.is(Operation::indirect) ? of(name.operands.front()) : Possible::anything();
  store(stored_indirectly_, value);
  for (auto& [variable, held] : variables_) {
    if (may_name(computed, variable)) store(held, value);
  }
}

void Values::store(Possible& held, const Possible& value) {
  Possible wider = held;
  wider.include(value);
  if (wider == held) return;
  if (round_ >= exact_rounds) {
    if (wider.longest > held.longest && !wider.number) wider.longest = next_rung(length_rungs, wider.longest);
    if (wider.high > held.high) wider.high = widened(wider.high, largest_);
    if (wider.low < held.low) wider.low = -widened(-wider.low, -static_cast<double>(draft_.source.integers.smallest));
  }
  held = std::move(wider);
  changed_ = true;
}

}  // namespace snobol::translation
