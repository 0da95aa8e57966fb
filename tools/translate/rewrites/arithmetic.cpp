// Keeps the source's arithmetic: its range, how it reads text as a number, and what it does at a fault. An operation
// stays as it is written wherever its operands are known to be harmless.
#include <algorithm>
#include <cmath>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/translate/rewrites/number_routines.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

bool takes_a_count(Operation operation) { return operation >= Operation::length && operation <= Operation::right_tab; }

// The places of the operands that are read as numbers.
std::pair<std::size_t, std::size_t> numeric_operands(const Expression& node) {
  if (node.kind != Kind::operation) return {0, 0};
  if (is_arithmetic(node.operation) || is_comparison(node.operation) || takes_a_count(node.operation))
    return {0, node.operands.size()};
  if (node.is(Operation::substring)) return {1, 3};
  const bool counts_second =
      node.is(Operation::duplicate) || node.is(Operation::pad_left) || node.is(Operation::pad_right);
  return {counts_second ? 1 : 0, counts_second ? 2 : 0};
}

class ArithmeticRewriter {
 public:
  ArithmeticRewriter(Draft& draft, const Values& values)
      : draft_(draft), values_(values), from_(draft.source.integers), to_(draft.target.integers) {}

  void rewrite(Statement& statement) {
    position_ = statement.position;
    pattern_acts_ = statement.pattern && calls_a_function(*statement.pattern);
    const bool always = statement.on_success == statement.on_failure;
    if (always) statement.on_failure.reset();
    core::for_each_expression(statement, [&](Expression& whole) { rewrite(whole, {}); });
    if (always) statement.on_failure = statement.on_success;
    if (draft_.typed_values || !draft_.can_print(Operation::text_equal) || !statement.replacement || statement.pattern)
      return;
    if (statement.subject->kind == Kind::variable && values_.of(*statement.subject).integer)
      write_as_integer(*statement.replacement);
  }

  bool checks_range() {
    return can_check_range(draft_) &&
           !draft_.drops(snobol::format("the range of integers, {} to {}", from_.smallest, from_.largest));
  }

 private:
  void rewrite(Expression& node, Values::Guards guards) {
    if (node.is(Operation::concatenate)) {
      for (Expression& part : node.operands) {
        const Values::Guards before = guards;
        values_.learn(part, guards);
        rewrite(part, before);
      }
      return;
    }
    if (takes_a_count(node.operation) && !node.operands.empty() && node.operands.front().is(Operation::defer))
      return rewrite_deferred_count(node);
    const auto [first, last] = numeric_operands(node);
    if (first == last && !node.is(Operation::is_integer)) {
      for (Expression& operand : node.operands) rewrite(operand, guards);
      return;
    }
    const Expression original = node;
    for (Expression& operand : node.operands) rewrite(operand, guards);
    if (node.is(Operation::is_integer)) return rewrite_test(node, values_.of(original.operands.front(), guards));
    std::vector<bool> converts(node.operands.size());
    for (std::size_t index = first; index < last; ++index) {
      converts[index] = needs_conversion(node.operands[index], values_.of(original.operands[index], guards));
    }
    const bool is_hasty = converts.front() && node.operands.size() == 2 && from_.syntax != NumberSyntax::prefix &&
                          acts(original.operands.back());
    std::vector<Expression> arguments;
    if (is_hasty) arguments = std::exchange(node.operands, {core::variable("#LEFT"), core::variable("#RIGHT")});
    for (std::size_t index = first; index < last; ++index) {
      const bool fails_late = node.is(Operation::length) && pattern_acts_ && from_.bad_operand == OnFault::fail;
      if (converts[index]) replace(node.operands[index], verb(fails_late ? "EXTENT" : "NUMBER", node.operands[index]));
    }
    if (is_arithmetic(original.operation)) check_result(node, original, guards);
    if (takes_a_count(original.operation)) check_count(node, values_.as_number(original.operands.front(), guards));
    if (is_hasty) replace(node, core::call(routine_for(node, original.operation), std::move(arguments)));
  }

  // Its checks wait for the match too.
  void rewrite_deferred_count(Expression& element) {
    Expression deferred = element.operands.front();
    element.operands.front() = deferred.operands.front();
    rewrite(element, {});
    deferred.operands.front() = std::move(element.operands.front());
    element.operands.front() = std::move(deferred);
  }

  bool calls_a_function(const Expression& pattern) const {
    return contains(pattern, [&](const Expression& node) {
      return node.kind == Kind::call && (draft_.defines(node.text) || node.text == "#READ_LINE");
    });
  }

  bool acts(const Expression& operand) const {
    return contains(operand,
                    [](const Expression& node) { return node.kind == Kind::call || node.is(Operation::assign); });
  }

  // The source evaluates both operands before it finds the first at fault.
  std::string routine_for(const Expression& value, Operation operation) {
    std::string& name = routines_[core::describe(value)];
    if (!name.empty()) return name;
    name = draft_.fresh(upper_case(core::name_of(operation)));
    Statement body = assignment(core::variable(name), value);
    body.on_success = go_to(return_label);
    body.on_failure = go_to(failure_label);
    draft_.add_routine({.declaration = {.name = name,
                                        .parameters = {"#LEFT", "#RIGHT"},
                                        .entry = name,
                                        .comments = {" An operation on operands that must be integers."}},
                        .body = {std::move(body)}});
    return name;
  }

  void write_as_integer(Expression& literal) const {
    const std::optional<std::int64_t> number = literal_integer(literal);
    if (!draft_.abilities.typed_values || literal.kind != Kind::string || !number) return;
    if (std::to_string(*number) == literal.text && *number <= to_.largest && *number >= -to_.largest) {
      replace(literal, core::integer(*number));
    }
  }

  bool exceeds(const Possible& value, const IntegerPolicy& range) const {
    return value.low < static_cast<double>(range.smallest) || value.high > static_cast<double>(range.largest);
  }

  // Integers that are sure to be too large are worth a look, and so are products that may be, in a narrow range. That
  // others might be is only the usual risk.
  void warn_of_range(const Possible& value, Operation made_by = Operation::none) {
    constexpr std::int64_t narrow_range = 100'000;
    const std::string range = snobol::format("{} to {}", to_.smallest, to_.largest);
    const auto is_beyond = [&](double low, double high) {
      return low <= high && (low > static_cast<double>(to_.largest) || high < static_cast<double>(to_.smallest));
    };
    const auto is_long_number = [&](const std::string& text) {
      const auto number = static_cast<double>(literal_integer(core::string(text)).value_or(0));
      return is_beyond(number, number);
    };
    const bool is_sure = (value.number && is_beyond(value.low, value.high)) ||
                         (value.choices && ranges::any_of(*value.choices, is_long_number));
    const bool grows_fast = made_by == Operation::multiply || made_by == Operation::power;
    if (is_sure || (grows_fast && to_.largest < narrow_range && exceeds(value, to_))) {
      draft_.warn("integer-range", position_,
                  snobol::format("integers in {} range from {}", draft_.target_name, range));
    } else if (from_.largest < to_.largest) {
      draft_.assume("integer-range", snobol::format("integers stay from {} to {}", from_.smallest, from_.largest));
    } else {
      draft_.assume("integer-range", "integers stay from " + range);
    }
  }

  // Text that the program itself spells is worth a look; of its data, only the usual is assumed.
  void doubt_syntax(const Possible& text, std::string_view odd_characters, std::string words) {
    const auto is_odd = [&](const std::string& choice) { return choice.find_first_of(odd_characters) != choice.npos; };
    if (text.choices && ranges::any_of(*text.choices, is_odd))
      return draft_.warn("number-syntax", position_, std::move(words));
    draft_.assume("number-syntax",
                  "text that is used as a number is a plain integer, with no blank, point or exponent");
  }

  bool may_be_too_long(const Possible& text, const IntegerPolicy& range) const {
    return std::pow(10.0, text.longest) > static_cast<double>(range.largest) && text.may_hold("123456789");
  }

  bool reads_differently(const Possible& text) {
    const bool pads = allows_blanks(from_) != allows_blanks(to_);
    return (pads && text.may_hold(" \t")) || (from_.reals != to_.reals && text.may_hold(".Ee")) ||
           (from_.largest < to_.largest && may_be_too_long(text, from_) && checks_range());
  }

  bool needs_conversion(Expression& operand, const Possible& value) {
    if (value.number && !draft_.typed_values) write_as_integer(operand);
    if (from_.largest > to_.largest && (value.number ? exceeds(value, to_) : may_be_too_long(value, to_)))
      warn_of_range(value);
    if (value.number) return false;
    if (from_.reals && !to_.reals && value.may_hold(".Ee")) {
      doubt_syntax(value, ".Ee",
                   snobol::format("{} has no reals, so text such as '1.5' is not a number", draft_.target_name));
    }
    const bool by_prefix = from_.syntax == NumberSyntax::prefix;
    if (by_prefix != (to_.syntax == NumberSyntax::prefix)) return true;
    if (!by_prefix && from_.bad_operand != to_.bad_operand) return true;
    if (!reads_differently(value)) return false;
    if (by_prefix || from_.bad_operand == OnFault::fail || (draft_.traps_errors && !from_.reals)) return true;
    doubt_syntax(value, " \t.Ee",
                 snobol::format("text such as ' 1', '1.5' or a long row of digits is {} number in {}",
                                from_.reals ? "not a" : "taken for a", draft_.target_name));
    return false;
  }

  void rewrite_test(Expression& test, const Possible& value) {
    if (from_.largest > to_.largest && may_be_too_long(value, to_)) warn_of_range(value);
    if (draft_.same_family && value.other) {
      if (reads_differently(value))
        doubt_syntax(
            value, " \t",
            snobol::format("text such as ' 1' or a long row of digits may be judged otherwise as an integer in {}",
                           draft_.target_name));
    } else if (!value.number && reads_differently(value)) {
      replace(test, verb("INTEGER", test.operands.front()));
    }
  }

  void check_count(Expression& pattern, const Possible& count) {
    if (count.low >= 0 ||
        draft_.source.matching.negative_length_is_error == draft_.target.matching.negative_length_is_error)
      return;
    replace(pattern.operands.front(), verb("LENGTH", pattern.operands.front()));
  }

  void check_result(Expression& node, const Expression& original, const Values::Guards& guards) {
    const Possible left = values_.as_number(original.operands.front(), guards);
    const Possible right = values_.as_number(original.operands.back(), guards);
    const Possible result = values_.unchecked(original.operation, original.operands, guards);
    const bool same_range =
        from_.largest == to_.largest && from_.smallest == to_.smallest && from_.overflow == to_.overflow;
    const bool fits = !exceeds(result, from_) || same_range || !can_check_range(draft_) || !checks_range();
    if (!same_range && !can_check_range(draft_) && (exceeds(result, to_) || exceeds(result, from_)))
      warn_of_range(result, original.operation);
    const bool by_zero = right.low <= 0 && right.high >= 0 && from_.division_by_zero != to_.division_by_zero;
    const bool is_exact = from_.exact_division != to_.exact_division || draft_.exact_division_varies;
    const auto call = [&](std::string_view routine) {
      replace(node, core::call('#' + std::string(routine), node.operands));
    };
    switch (original.operation) {
      case Operation::power:
        if (!fits || !draft_.can_print(Operation::power) || (right.low < 0 && !draft_.same_family)) call("POWER");
        return;
      case Operation::multiply:
        if (!fits && exceeds(result, to_)) return call("PRODUCT");
        break;
      case Operation::remainder:
        if (by_zero ||
            (from_.remainder_follows_divisor != to_.remainder_follows_divisor && (left.low < 0 || right.low < 0)))
          call("RESIDUE");
        return;
      case Operation::divide:
        if (by_zero || is_exact) call("QUOTIENT");
        break;
      default: break;
    }
    if (!fits) replace(node, verb("FIT", node));
  }

  Draft& draft_;
  const Values& values_;
  const IntegerPolicy& from_;
  const IntegerPolicy& to_;
  Position position_;
  bool pattern_acts_ = false;  // The source makes a pattern's calls before it looks at the lengths.
  std::map<std::string, std::string> routines_;
};

}  // namespace

void keep_arithmetic(Draft& draft, const Values& values) {
  ArithmeticRewriter rewriter(draft, values);
  for (Statement& statement : draft.program.statements) rewriter.rewrite(statement);
  write_number_routines(draft, can_check_range(draft) && !draft.is_idiomatic());
}

}  // namespace snobol::translation
