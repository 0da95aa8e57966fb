// The functions that make a value of one type from a value of another.
#include <cmath>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"

namespace snobol::spitbol {
namespace conversions {

using core::Operation;
using engine::Arguments;
using engine::Builtin;
using engine::Machine;
using engine::Type;
using engine::Value;

std::string plain_dimension(Machine& machine, std::string_view text) {
  const std::size_t colon = text.find(':');
  const bool has_lower = colon != std::string_view::npos;
  const std::int64_t lower = has_lower ? integer_argument(machine, machine.make_string(text.substr(0, colon)), 65) : 1;
  const std::int64_t upper = integer_argument(machine, machine.make_string(text.substr(colon + 1)), 66);
  if (upper < lower) raise_error(67);
  return has_lower ? snobol::format("{}:{}", lower, upper) : std::to_string(upper);
}

Value make_array(Machine& machine, Arguments arguments) {
  if (arguments[0].is_integer() && arguments[0].as_integer() > 0)
    return machine.invoke(Operation::array, {arguments[0], arguments[1]});
  std::string_view rest = text_argument(machine, arguments[0], 64);
  const bool is_plain =
      rest.find_first_not_of("0123456789-:,") == std::string_view::npos;  // It is then kept as written.
  std::string prototype;
  for (std::size_t comma = 0; comma != std::string_view::npos; rest.remove_prefix(comma + 1)) {
    comma = rest.find(',');
    prototype += (prototype.empty() ? "" : ",") + plain_dimension(machine, rest.substr(0, comma));
  }
  return machine.invoke(Operation::array, {is_plain ? arguments[0] : machine.make_string(prototype), arguments[1]});
}

Value make_table(Machine& machine, Arguments arguments) {
  constexpr std::int64_t usual_size = 11;
  const std::int64_t size = integer_argument(machine, arguments[0], 195);
  if (size < 0) raise_error(196);
  const Value table = machine.invoke(Operation::table, {Value::integer(size == 0 ? usual_size : size)});
  machine.set_absent_value(table, arguments[2]);
  return table;
}

// A vector's is an integer.
Value prototype_of(Machine& machine, Arguments arguments) {
  if (arguments[0].type() != Type::array && arguments[0].type() != Type::table) raise_error(164);
  const Value prototype = machine.invoke(Operation::prototype, {arguments[0]});
  return machine.to_number(prototype).value_or(prototype);
}

Value evaluate(Machine& machine, Arguments arguments) {
  const Value argument = arguments[0];
  if (argument.type() == Type::expression) return machine.evaluate(argument);
  if (argument.is_number() || argument.is_null()) return argument;
  const Value text = argument.is_string() ? argument : machine.make_string(text_argument(machine, argument, 103));
  auto& runtime = machine.runtime<Runtime>();
  const Value result = runtime.evaluate(text);
  if (result.is_failure()) runtime.explain_bad_expression(text.view());
  return result;
}

Value compile_code(Machine& machine, Arguments arguments) {
  if (arguments[0].type() == Type::code) return arguments[0];
  return is_text_or_name(arguments[0]) ? machine.runtime<Runtime>().compile_statements(machine.text(arguments[0]))
                                       : Value::failure();
}

Value to_whole_number(Machine& machine, Value value) {
  const std::optional<Value> number = machine.to_number(value);
  if (!number || (number->is_real() && !(std::abs(number->as_real()) < 0x1p63))) return Value::failure();
  return Value::integer(number->is_integer() ? number->as_integer() : machine.integer(*number));
}

Value to_number_of_type(Machine& machine, Value value, std::string_view type) {
  if (type == "INTEGER") return to_whole_number(machine, value);
  const Value number = machine.to_number(value).value_or(Value::failure());
  return type == "REAL" && number.is_integer() ? Value::real(static_cast<double>(number.as_integer())) : number;
}

Value to_pattern(Machine& machine, Value value) {
  return machine.invoke(Operation::concatenate, {machine.invoke(Operation::length, {Value::integer(0)}), value});
}

Value convert_text(Machine& machine, Value value, std::string_view type) {
  auto& runtime = machine.runtime<Runtime>();
  if (type == "STRING") return machine.make_string(machine.text(value));
  if (type == "INTEGER" || type == "REAL" || type == "NUMERIC") return to_number_of_type(machine, value, type);
  if (type == "NAME" && !value.is_null()) return machine.name(value);
  if (type == "PATTERN") return to_pattern(machine, value);
  if (type == "CODE") return runtime.compile_statements(machine.text(value));
  if (type != "EXPRESSION") return Value::failure();
  const Value expression = runtime.compile_expression(machine.text(value));
  if (expression.is_failure()) runtime.explain_bad_expression(machine.text(value));
  return expression;
}

[[gnu::noinline]] Value convert_to_any(Machine& machine, Value value, Value type_name) {
  if (type_name.is_null()) raise_error(74);
  const std::string folded = machine.runtime<Runtime>().builder().folded(text_argument(machine, type_name, 74));
  const std::string_view type = folded;  // Views of different sizes differ without a call.
  if (type == machine.type_name(value)) return value;
  if (is_text_or_name(value)) return convert_text(machine, value, type);
  if (type == "PATTERN" && value.type() == Type::expression) return to_pattern(machine, value);
  if (type == "ARRAY") return machine.to_array(value).value_or(Value::failure());
  return type == "TABLE" ? machine.to_table(value).value_or(Value::failure()) : Value::failure();
}

// The commonest conversion needn't have the type's name folded, since a program may always write it in lower case.
Value convert(Machine& machine, Arguments arguments) {
  const bool wants_integer = arguments[1].is_string() && arguments[1].view() == "integer" && arguments[0].is_text();
  return wants_integer ? to_whole_number(machine, arguments[0]) : convert_to_any(machine, arguments[0], arguments[1]);
}

constexpr auto builtins = std::to_array<Builtin>({
    {"ARRAY", 2, make_array},
    {.name = "CODE", .parameters = 1, .function = compile_code, .rebinds = Builtin::Rebinds::labels, .may_wait = false},
    {.name = "CONVERT", .parameters = 2, .function = convert, .rebinds = Builtin::Rebinds::labels, .may_wait = false},
    {.name = "EVAL", .parameters = 1, .function = evaluate, .may_wait = false},
    {"PROTOTYPE", 1, prototype_of},
    {"TABLE", 3, make_table},
});

}  // namespace conversions

void define_conversions(engine::Machine& machine) {
  for (const engine::Builtin& builtin : conversions::builtins) machine.define(builtin);
}

}  // namespace snobol::spitbol
