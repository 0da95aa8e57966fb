#include "dialects/spitbol/library/errors.hpp"

#include <cmath>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "common/text/characters.hpp"
#include "dialects/spitbol/library/error_texts.hpp"

namespace snobol::spitbol {
namespace {

using core::Operation;
using engine::Attempt;
using engine::Machine;
using engine::Type;
using engine::Value;

enum class Wanted : std::uint8_t { anything, number, text, pattern };

struct OperandError {
  Wanted wanted = Wanted::anything;
  int number = 0;
};

struct OperationErrors {
  Operation operation;
  std::array<OperandError, 3> operands;
  int otherwise = 0;   // When every operand is of the right type.
  int with_reals = 0;  // In place of that, if one is a real.
};

constexpr auto operation_errors = [] {
  using enum Operation;
  constexpr auto number = [](int error) { return OperandError{Wanted::number, error}; };
  constexpr auto text = [](int error) { return OperandError{Wanted::text, error}; };
  constexpr auto pattern = [](int error) { return OperandError{Wanted::pattern, error}; };
  return std::to_array<OperationErrors>({
      {add, {number(1), number(2)}, 3, 261},
      {subtract, {number(32), number(33)}, 34, 264},
      {multiply, {number(26), number(27)}, 28, 263},
      {divide, {number(12), number(13)}, 14, 262},
      {power, {number(16), number(15)}, 17, 266},
      {remainder, {number(166), number(165)}, 167, 312},
      {negate, {number(10)}, 11},
      {plus, {number(4)}},
      {equal, {number(101), number(102)}},
      {not_equal, {number(149), number(150)}},
      {less, {number(147), number(148)}},
      {less_or_equal, {number(118), number(119)}},
      {greater, {number(111), number(112)}},
      {greater_or_equal, {number(109), number(110)}},
      {text_equal, {text(122), text(123)}},
      {text_not_equal, {text(132), text(133)}},
      {text_less, {text(130), text(131)}},
      {text_less_or_equal, {text(128), text(129)}},
      {text_greater, {text(126), text(127)}},
      {text_greater_or_equal, {text(124), text(125)}},
      {arc_tangent, {number(301)}},
      {chop, {number(302)}},
      {cosine, {number(303)}},
      {exponential, {number(304)}, 305},
      {logarithm, {number(306)}, 307},
      {sine, {number(308)}},
      {tangent, {number(309)}, 310},
      {square_root, {number(313)}, 314},
      {size, {text(189)}},
      {Operation::trim, {text(200)}},
      {reverse, {text(177)}},
      {duplicate, {pattern(91), number(90)}, 90},
      {replace, {text(170), text(169), text(168)}, 171},
      {substring, {text(194), number(193), number(192)}},
      {pad_left, {text(146), number(145), text(144)}},
      {pad_right, {text(180), number(179), text(178)}},
      {character, {number(281)}, 282},
      {alternate, {pattern(6), pattern(5)}, 5},
      {capture, {pattern(30)}},
      {capture_at_once, {pattern(25)}},
      {repeat, {pattern(61)}},
      {fenced, {pattern(259)}},
      {match, {text(241), pattern(240)}, 46},
      {match_and_replace, {}, 31},
      {argument, {OperandError{}, number(62)}, 63},
      {local, {OperandError{}, number(134)}, 135},
      {field, {OperandError{}, number(107)}, 108},
      {prototype, {}, 164},
      {apply, {}, 60},
      {indirect, {}, 239},
  });
}();

// The errors for an argument of the wrong type. That for a negative one is the next.
struct PrimitiveErrors {
  Operation operation;
  int at_once;
  int when_evaluated;
};

constexpr auto primitive_errors = std::to_array<PrimitiveErrors>({
    {Operation::any, 59, 43},
    {Operation::not_any, 151, 49},
    {Operation::span, 188, 56},
    {Operation::break_at, 69, 44},
    {Operation::break_extending, 70, 45},
    {Operation::length, 120, 47},
    {Operation::position, 162, 50},
    {Operation::right_position, 185, 52},
    {Operation::tab, 183, 57},
    {Operation::right_tab, 181, 54},
});

bool is_pattern_operand(Value value) {
  return is_text_or_name(value) || value.type() == Type::pattern || value.type() == Type::expression;
}

bool fits(Machine& machine, Wanted wanted, Value value) {
  if (wanted == Wanted::number) return machine.to_number(value).has_value();
  if (wanted == Wanted::text) return is_text_or_name(value);
  return wanted == Wanted::anything || is_pattern_operand(value);
}

double real_or_zero(Machine& machine, Value value) {
  const Value number = machine.to_number(value).value_or(Value::integer(0));
  return number.is_real() ? number.as_real() : static_cast<double>(number.as_integer());
}

// For the operations that can go wrong in several ways with operands of the right types.
int error_for_values(Machine& machine, const Attempt& attempt) {
  if (attempt.operation != Operation::power && attempt.operation != Operation::logarithm) return 0;
  const double first = real_or_zero(machine, attempt.operands.front());
  const double last = real_or_zero(machine, attempt.operands.back());
  if (attempt.operation == Operation::logarithm) return first < 0 ? 315 : 0;
  if (first == 0) return 18;
  return first < 0 && last != std::trunc(last) ? 311 : 0;
}

// REPLACE compares its sets before it looks at its subject.
bool has_unequal_sets(Machine& machine, const Attempt& attempt) {
  if (attempt.operation != Operation::replace) return false;
  const auto size = [&](std::size_t index) { return machine.invoke(Operation::size, {attempt.operands[index]}); };
  return attempt.operands[1].is_null() || !size(1).same_bits(size(2));
}

int error_in_operation(Machine& machine, const OperationErrors& errors, const Attempt& attempt) {
  const std::vector<Value>& operands = attempt.operands;
  for (std::size_t index = std::min(operands.size(), errors.operands.size()); index-- > 0;) {
    if (index == 0 && has_unequal_sets(machine, attempt)) break;
    if (!fits(machine, errors.operands[index].wanted, operands[index])) return errors.operands[index].number;
  }
  if (const int number = error_for_values(machine, attempt)) return number;
  const auto is_real = [&](Value operand) { return machine.to_number(operand).value_or(Value()).is_real(); };
  return errors.with_reals != 0 && ranges::any_of(operands, is_real) ? errors.with_reals : errors.otherwise;
}

int error_in_concatenation(const Attempt& attempt) {
  const auto first = ranges::find_if(attempt.operands, [](Value part) { return !part.is_null(); });
  return first != attempt.operands.end() && !is_pattern_operand(*first) ? 8 : 9;
}

int error_in_subscripts(Fault fault, const Attempt& attempt) {
  if (fault == Fault::too_many_arguments) return attempt.operands.front().type() == Type::table ? 237 : 236;
  return fault == Fault::illegal_type ? 238 : 235;
}

int error_in_keyword(const Attempt& attempt) {
  const auto error_text = static_cast<std::size_t>(engine::Keyword::error_text);
  return !attempt.operands.empty() && attempt.operands.front().size() == error_text ? 211 : 208;
}

bool is_about_operands(Fault fault) {
  return fault <= Fault::null_operand || fault == Fault::illegal_argument || fault == Fault::negative_number ||
         fault == Fault::too_many_arguments;
}

int error_in_operands(Machine& machine, Fault fault, const Attempt& attempt) {
  const Operation operation = attempt.operation;
  const auto* primitive = ranges::find(primitive_errors, operation, &PrimitiveErrors::operation);
  if (primitive != primitive_errors.end())
    return (attempt.is_deferred ? primitive->when_evaluated : primitive->at_once) +
           (fault == Fault::negative_number ? 1 : 0);
  if (operation == Operation::defer) return 46;
  if (operation == Operation::concatenate) return error_in_concatenation(attempt);
  if (operation == Operation::index || operation == Operation::item) return error_in_subscripts(fault, attempt);
  if (operation == Operation::keyword_named) return error_in_keyword(attempt);
  if (operation == Operation::field && attempt.operands.empty()) return 41;
  const auto* errors = ranges::find(operation_errors, operation, &OperationErrors::operation);
  if (errors != operation_errors.end()) return error_in_operation(machine, *errors, attempt);
  return attempt.function.empty() ? 0 : 243;
}

int error_number(Machine& machine, const engine::Error& error, const Attempt& attempt) {
  switch (error.fault) {
    case Fault::undefined_function:
      if (attempt.operation == Operation::apply && (attempt.operands.empty() || attempt.operands[0].is_null()))
        return 60;
      return attempt.function.size() == 1 && !is_alphanumeric(attempt.function[0]) ? 29 : 22;
    case Fault::not_a_variable:
      if (attempt.operation == Operation::keyword_named)
        return attempt.operands.empty() || machine.to_number(attempt.operands.back()) ? 209 : 208;
      return attempt.wants_name && attempt.operation == Operation::none ? 21 : 212;
    case Fault::undefined_label:
      if (error.hint.find("SCONTINUE") !=
          std::string::npos)  // It goes on after an interrupt, which no handler gets here.
        return machine.keyword(engine::Keyword::error_number).as_integer() == 0 ? 321 : 331;
      if (!attempt.operands.empty() && !is_text_or_name(attempt.operands.front())) return 23;
      return attempt.operation == Operation::label_code ? 24 : 38;
    case Fault::not_in_handler: return error.transfer == Transfer::abort ? 36 : 37;
    default: return is_about_operands(error.fault) ? error_in_operands(machine, error.fault, attempt) : 0;
  }
}

}  // namespace

// A handler may take an error in a goto or a limit, but the statement can't just fail.
ErrorWording numbered_wording(int number) {
  constexpr std::array only_for_handlers = {20, 23, 24, 35, 36, 37, 38, 242, 244, 321, 331};
  constexpr std::array fatal = {204, 246, 320, 332};
  const Recovery recovery = ranges::contains(fatal, number)               ? Recovery::none
                            : ranges::contains(only_for_handlers, number) ? Recovery::handler
                                                                          : Recovery::failure;
  return {number, error_text(number), recovery};
}

ErrorWording general_wording(Fault fault) {
  switch (fault) {
    case Fault::null_name: return numbered_wording(239);
    case Fault::unknown_keyword: return numbered_wording(251);
    case Fault::undefined_entry: return numbered_wording(286);
    case Fault::read_failed: return numbered_wording(202);
    case Fault::write_failed: return numbered_wording(207);
    case Fault::string_overflow: return numbered_wording(205);
    case Fault::pattern_overflow:
    case Fault::stack_overflow: return numbered_wording(246);
    case Fault::return_from_top: return numbered_wording(242);
    case Fault::goto_failed: return numbered_wording(20);
    case Fault::out_of_memory: return numbered_wording(204);
    case Fault::statement_limit: return numbered_wording(244);
    case Fault::object_too_large: return numbered_wording(68);
    case Fault::erroneous_statement: return numbered_wording(7);
    case Fault::interrupted: return numbered_wording(320);
    case Fault::cannot_continue: return numbered_wording(332);
    default: return plain_wording(fault);
  }
}

ErrorWording exact_wording(Machine& machine, const engine::Error& error, const Attempt& attempt) {
  return numbered_wording(error_number(machine, error, attempt));
}

void raise_error(int number, std::string hint) {
  throw engine::Exception{Fault::illegal_argument, std::move(hint), numbered_wording(number)};
}

bool is_text_or_name(Value value) { return value.is_text() || value.type() == Type::variable_name; }

std::string_view text_argument(Machine& machine, Value value, int number) {
  if (!is_text_or_name(value)) raise_error(number);
  return machine.text(value);
}

std::int64_t integer_argument(Machine& machine, Value value, int number) {
  const std::optional<Value> converted = machine.to_number(value);
  if (!converted || (converted->is_real() && std::abs(converted->as_real()) >= 0x1p63)) raise_error(number);
  return machine.integer(*converted);
}

}  // namespace snobol::spitbol
