#include "engine/machine/conversions.hpp"

#include <cmath>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

std::string table_image(const Table& table) {
  const auto count = static_cast<std::int64_t>(table.entries.size());
  const std::int64_t beyond = count - table.declared_size;
  const std::int64_t extensions = beyond <= 0 ? 0 : (beyond - 1) / table.declared_growth + 1;
  return snobol::format("TABLE({},{})", table.declared_size + extensions * table.declared_growth,
                        table.declared_growth);
}

}  // namespace

void string_overflow() { throw Exception{Fault::string_overflow}; }

void check_length(State& state, Value text, Value more) {
  if (state.heap.characters.size(text) + state.heap.characters.size(more) > state.longest_string) string_overflow();
}

Value number_to_string(State& state, Value number) {
  if (number.is_real()) {
    const auto write = state.policies.reals.exponent_after_fraction ? fraction_text : real_text;
    return state.heap.strings.make(write(number.as_real()));
  }
  if (number.type() == Type::variable_name) return shown_name(state, number.as<Symbol>()->name);
  if (!number.is_integer()) throw Exception{Fault::illegal_type};
  char* start = state.heap.strings.extend({}, longest_integer_text);
  char* end = write_integer(start, number.as_integer());
  state.heap.strings.finish(end);
  return string_at(start, static_cast<std::size_t>(end - start));
}

Value to_number(const State& state, Value value) {
  if (value.is_string()) return read_number(value.view(), state.policies.integers);
  if (value.type() == Type::variable_name) return read_number(value.as<Symbol>()->name, state.policies.integers);
  return value.is_number() ? value : Value::failure();
}

std::int64_t to_integer(const State& state, Value value) {
  if (value.is_integer()) return value.as_integer();
  const Value number = to_number(state, value);
  if (number.is_integer()) return number.as_integer();
  if (number.is_failure() || !(std::abs(number.as_real()) < 0x1p63)) throw Exception{Fault::illegal_type};
  return static_cast<std::int64_t>(number.as_real());
}

Value image_of(State& state, Value value) {
  if (value.is_text() || value.type() == Type::variable_name) return to_string(state, value);
  if (!state.policies.structures.shows_sizes) return shown_name(state, type_name_of(value));
  if (value.type() == Type::table) return state.heap.strings.make(table_image(*value.as<Table>()));
  if (value.type() == Type::array) {
    const std::string_view prototype = value.as<Array>()->prototype.view();
    const std::size_t longest = state.policies.reporting.longest_shown_prototype;
    if (longest == 0 || prototype.size() <= longest) {
      return state.heap.strings.make(snobol::format("ARRAY('{}')", prototype));
    }
  }
  return state.heap.strings.make(type_name_of(value));
}

std::string_view type_name_of(Value value) {
  switch (value.type()) {
    case Type::string: return "STRING";
    case Type::integer: return "INTEGER";
    case Type::real: return "REAL";
    case Type::array: return "ARRAY";
    case Type::table: return "TABLE";
    case Type::record: return value.as<Record>()->type->name;
    case Type::pattern: return "PATTERN";
    case Type::expression: return "EXPRESSION";
    case Type::code: return "CODE";
    default: return "NAME";
  }
}

Value shown_name(State& state, std::string_view name) {
  return state.policies.names.swaps_case ? state.heap.strings.make(swapped_case(name)) : state.heap.strings.make(name);
}

Value name_for_program(State& state, std::string_view name) {
  return state.policies.names.are_values ? variable_name(state.symbols.named(name)) : shown_name(state, name);
}

char* allocate_string(State& state, std::uint64_t bytes, std::uint64_t characters) {
  if (characters > state.longest_string) string_overflow();
  return state.heap.strings.allocate(to_size(bytes));
}

}  // namespace snobol::engine
