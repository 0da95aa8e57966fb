#include "dialects/snobol4_family/library/functions.hpp"

#include <cmath>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/reports.hpp"
#include "dialects/snobol4_family/library/runtime.hpp"

namespace snobol::snobol4_family {
namespace {

using engine::Arguments;
using engine::Builtin;
using engine::Error;
using engine::Exception;
using engine::Machine;
using engine::Type;
using engine::Value;

[[noreturn]] void refuse_prototype(std::string_view prototype) {
  const bool has_blank = std::any_of(prototype.begin(), prototype.end(), is_blank);
  throw Exception{Fault::bad_prototype,
                  has_blank ? "a prototype may hold no blanks" : "a prototype is NAME(ARGUMENT,...)LOCAL,..."};
}

// Empty places in the list are skipped.
std::vector<std::string> names_in(std::string_view list, const Builder& builder, std::string_view prototype) {
  std::vector<std::string> names;
  while (!list.empty()) {
    const std::string_view name = list.substr(0, list.find(','));
    list.remove_prefix(std::min(list.size(), name.size() + 1));
    if (name.empty()) continue;
    if (!builder.lexicon().is_name(name)) refuse_prototype(prototype);
    names.push_back(builder.folded(name));
  }
  return names;
}

Value define_function(Machine& machine, Arguments arguments) {
  auto& runtime = machine.runtime<Runtime>();
  const Builder& builder = runtime.builder();
  const std::string_view prototype = machine.text(arguments[0]);
  const std::size_t open = prototype.find('(');
  const std::size_t close = prototype.find(')', open);
  const std::string_view name = prototype.substr(0, open);
  machine.require_memory(2 * sizeof(std::string) * std::count(prototype.begin(), prototype.end(), ','));
  if (close == std::string_view::npos || !builder.lexicon().is_name(name)) refuse_prototype(prototype);
  core::FunctionDeclaration function = {
      .name = builder.folded(name),
      .parameters = names_in(prototype.substr(open + 1, close - open - 1), builder, prototype),
      .locals = names_in(prototype.substr(close + 1), builder, prototype),
  };
  function.entry = arguments[1].is_null() ? function.name : runtime.name_of(arguments[1]);
  machine.define(function);
  return {};
}

// A function's name, or the one spelling of an operator.
struct Synonym {
  std::string text;
  int operands = 0;
};

Synonym synonym_of(Machine& machine, Value spelling, int operands) {
  auto& runtime = machine.runtime<Runtime>();
  const std::string_view text = machine.text(spelling);
  if (text.empty()) throw Exception{Fault::null_name};
  if (const auto found = runtime.builder().lexicon().find(text, operands)) return {{found->symbol}, operands};
  return {runtime.name_of(spelling)};
}

Value make_synonym(Machine& machine, Arguments arguments) {
  const std::int64_t operands = machine.integer(arguments[2]);
  if (operands < 0 || operands > 2) throw Exception{Fault::illegal_argument, "OPSYN's third argument is 0, 1 or 2"};
  const Synonym name = synonym_of(machine, arguments[0], static_cast<int>(operands));
  const Synonym original = synonym_of(machine, arguments[1], static_cast<int>(operands));
  machine.make_synonym({name.text, name.operands}, {original.text, original.operands});
  return {};
}

Value evaluate(Machine& machine, Arguments arguments) {
  const Value argument = arguments[0];
  if (argument.type() == Type::expression) return machine.evaluate(argument);
  if (argument.is_number() || argument.is_null()) return argument;
  if (!argument.is_string()) throw engine::Exception{Fault::illegal_type};
  if (const auto number = machine.to_number(argument)) return *number;
  return machine.runtime<Runtime>().evaluate(argument);
}

Value compile_code(Machine& machine, Arguments arguments) {
  return machine.runtime<Runtime>().compile_statements(machine.text(arguments[0]));
}

Value convert_to_integer(Machine& machine, Value number) {
  if (!number.is_real()) return number;
  const double whole = std::trunc(number.as_real());
  const IntegerPolicy& range = machine.policies().integers;
  const bool fits = whole >= static_cast<double>(range.smallest) && whole < static_cast<double>(range.largest) + 1;
  return fits ? Value::integer(static_cast<std::int64_t>(whole)) : Value::failure();
}

Value convert_to_number(Machine& machine, Value value, std::string_view type) {
  const auto number = value.is_text() ? machine.to_number(value) : std::nullopt;
  if (!number) return Value::failure();
  const bool is_padded = value.is_string() && !value.is_null() && is_blank(value.view().front());
  const SyntaxOptions& syntax = machine.runtime<Runtime>().builder().options();
  if (is_padded && !syntax.spitbol_operators) return Value::failure();
  if (type == "INTEGER") return convert_to_integer(machine, *number);
  return type == "REAL" && number->is_integer() ? Value::real(static_cast<double>(number->as_integer())) : *number;
}

bool is_defined_type(Machine& machine, Value name) {
  try {
    machine.invoke(core::Operation::field, {name, Value::integer(1)});
    return true;
  } catch (const Error&) {
    return false;
  }
}

Value convert(Machine& machine, Arguments arguments) {
  auto& runtime = machine.runtime<Runtime>();
  const Value value = arguments[0];
  const std::string folded = runtime.name_of(arguments[1]);
  const std::string_view type = folded;  // Views of different sizes differ without a call.
  const Value failure = Value::failure();
  if (type == machine.type_name(value)) return value;
  if (type == "STRING") return machine.make_string(machine.image(value));
  if (type == "INTEGER" || (type == "REAL" && machine.policies().integers.reals) ||
      (type == "NUMERIC" && runtime.builder().options().spitbol_operators)) {
    return convert_to_number(machine, value, type);
  }
  if (type == "ARRAY") return value.type() == Type::table ? machine.to_array(value).value_or(failure) : failure;
  if (type == "TABLE") return value.type() == Type::array ? machine.to_table(value).value_or(failure) : failure;
  if (type == "CODE") return value.is_string() ? runtime.compile_statements(value.view()) : failure;
  if (type == "EXPRESSION") return value.is_string() ? runtime.compile_expression(value.view()) : failure;
  if (type == "PATTERN" || type == "NAME" || is_defined_type(machine, arguments[1])) return failure;
  throw Exception{Fault::illegal_type, snobol::format("there is no data type called '{}'", type)};
}

Value dump(Machine& machine, Arguments arguments) {
  if (machine.integer(arguments[0]) != 0) print_variables(machine);
  return {};
}

Value detach(Machine& machine, Arguments arguments) {
  machine.associate_input(arguments[0], nullptr);
  machine.associate_output(arguments[0], nullptr);
  return {};
}

constexpr auto standard_builtins = std::to_array<Builtin>({
    {.name = "CODE", .parameters = 1, .function = compile_code, .rebinds = Builtin::Rebinds::labels, .may_wait = false},
    {.name = "CONVERT", .parameters = 2, .function = convert, .rebinds = Builtin::Rebinds::labels, .may_wait = false},
    {"DEFINE", 2, define_function, Builtin::Rebinds::function},
    {"DETACH", 1, detach, Builtin::Rebinds::variable},
    {"DUMP", 1, dump},
    {.name = "EVAL", .parameters = 1, .function = evaluate, .may_wait = false},
    {"OPSYN", 3, make_synonym, Builtin::Rebinds::function},
});

}  // namespace

void define_standard_functions(Machine& machine) {
  for (const Builtin& builtin : standard_builtins) machine.define(builtin);
  for (const Operator& entry : unary_operators) {
    if (entry.operation != core::Operation::none) machine.define({{&entry.symbol, 1}, 1}, entry.operation);
  }
  for (const Operator& entry : binary_operators) {
    if (entry.operation != core::Operation::none) machine.define({{&entry.symbol, 1}, 2}, entry.operation);
  }
}

}  // namespace snobol::snobol4_family
