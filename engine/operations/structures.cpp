// Making, copying and converting arrays, tables and records.
#include <algorithm>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/copy.hpp>
#include <range/v3/algorithm/count_if.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/variables.hpp"
#include "engine/operations/operations.hpp"
#include "engine/operations/sorting.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

constexpr std::int64_t usual_table_size = 10;

// Each part will take some dozens of bytes outside the heap, however short it is.
std::vector<std::string_view> split_at_commas(const State& state, std::string_view text) {
  state.require_memory(to_size(std::int64_t{96} * std::count(text.begin(), text.end(), ',')));
  std::vector<std::string_view> parts;
  for (std::size_t comma = text.find(','); comma != std::string_view::npos; comma = text.find(',')) {
    parts.push_back(text.substr(0, comma));
    text.remove_prefix(comma + 1);
  }
  parts.push_back(text);
  return parts;
}

std::int64_t bound_of(const State& state, std::string_view text) {
  const Value bound = read_number(text, {state.policies.integers.smallest, state.policies.integers.largest});
  if (!bound.is_integer())
    throw Exception{Fault::bad_prototype, "an array's bounds are written as in '3,0:9', without blanks"};
  return bound.as_integer();
}

Dimension dimension_of(const State& state, std::string_view text) {
  const std::size_t colon = text.find(':');
  const bool has_lower = colon != std::string_view::npos;
  const std::int64_t lower = has_lower ? bound_of(state, text.substr(0, colon)) : 1;
  const std::int64_t upper = bound_of(state, text.substr(has_lower ? colon + 1 : 0));
  if (upper < lower && (!has_lower || upper + 1 != lower)) throw Exception{Fault::bad_prototype};
  const std::uint64_t extent = static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower) + 1;
  return {lower, extent == 0 && upper >= lower ? ~std::uint64_t{0} : extent};
}

Value make_array(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const Value prototype = to_string(state, arguments[0]);
  if (arguments[0].is_integer() && arguments[0].as_integer() > 0) {
    const Dimension only{1, static_cast<std::uint64_t>(arguments[0].as_integer())};
    return Value::reference(Type::array, Array::make(state.heap, prototype, {&only, 1}, arguments[1]));
  }
  std::vector<Dimension> dimensions;
  for (const std::string_view part : split_at_commas(state, prototype.view()))
    dimensions.push_back(dimension_of(state, part));
  return Value::reference(Type::array, Array::make(state.heap, prototype, dimensions, arguments[1]));
}

Table& new_table(State& state, std::int64_t size, std::int64_t growth) {
  if (size < 0 || growth < 0) throw Exception{Fault::negative_number};
  constexpr std::int64_t largest_shown = std::int64_t{1} << 60;
  Table& table = *state.heap.objects.make<Table>();
  table.serial_number = ++state.heap.structures;
  table.declared_size = size == 0 ? usual_table_size : std::min(size, largest_shown);
  table.declared_growth = growth == 0 ? usual_table_size : std::min(growth, largest_shown);
  return table;
}

Value make_table(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const std::int64_t size = to_integer(state, arguments[0]);
  return Value::reference(Type::table, &new_table(state, size, to_integer(state, arguments[1])));
}

Value name_item(Machine& machine, Arguments arguments) {
  if (arguments.empty()) throw Exception{Fault::bad_subscript};
  return name_element_to_store(state_of(machine), arguments.front(), arguments.subspan(1));
}

Value prototype_of(Machine& machine, Arguments arguments) {
  if (arguments[0].type() == Type::table && machine.policies().structures.copies_anything)
    return Value::integer(arguments[0].as<Table>()->declared_size);
  if (arguments[0].type() != Type::array) throw Exception{Fault::bad_subscript};
  return arguments[0].as<Array>()->prototype;
}

Value copy_table(State& state, const Table& table) {
  Table& copy = new_table(state, table.declared_size, table.declared_growth);
  copy.absent = table.absent;
  for (const Table::Entry& entry : table.entries) {
    const std::uint32_t place = copy.entry_for(state.heap, entry.key);
    copy.entries[place].value = entry.value;
  }
  return Value::reference(Type::table, &copy);
}

Value copy_value(Machine& machine, Arguments arguments) {
  Heap& heap = state_of(machine).heap;
  const Value original = arguments[0];
  if (original.type() == Type::array) {
    Array& array = *original.as<Array>();
    Array* copy = Array::make(heap, array.prototype, array.dimensions(), {});
    ranges::copy(array.elements(), copy->elements().begin());
    return Value::reference(Type::array, copy);
  }
  if (original.type() == Type::record) {
    Record& record = *original.as<Record>();
    Record* copy = Record::make(heap, record.type, static_cast<std::uint32_t>(record.fields().size()));
    std::uninitialized_copy(record.fields().begin(), record.fields().end(), copy->fields().begin());
    return Value::reference(Type::record, copy);
  }
  if (machine.policies().structures.copies_anything)
    return original.type() == Type::table ? copy_table(state_of(machine), *original.as<Table>()) : original;
  if (original.type() == Type::code) return original;
  if (original.type() != Type::pattern) throw Exception{Fault::illegal_type};
  const Pattern& pattern = *original.as<Pattern>();
  return make_pattern(heap, pattern.operation, pattern.left, pattern.right);
}

template <bool descending>
Value sort_collection(Machine& machine, Arguments arguments) {
  return sorted(state_of(machine), arguments[0], arguments[1], descending);
}

template <bool frozen>
Value set_frozen(Machine& /*machine*/, Arguments arguments) {
  if (arguments[0].type() != Type::table) throw Exception{Fault::illegal_type};
  arguments[0].as<Table>()->frozen = frozen;
  return {};
}

bool is_plain_name(std::string_view name) {
  const auto allowed = [](char one) {
    return is_alphanumeric(one) || one == '.' || one == '_' || static_cast<unsigned char>(one) > 127;
  };
  return !name.empty() && !is_digit(name.front()) && ranges::all_of(name, allowed);
}

Value define_data(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const std::string_view prototype = to_string(state, arguments[0]).view();
  const auto refuse = [] {
    throw Exception{Fault::bad_prototype, "a type is written as in 'PAIR(HEAD,TAIL)', without blanks"};
  };
  const std::size_t open = prototype.find('(');
  if (open == std::string_view::npos || !prototype.ends_with(')') || !is_plain_name(prototype.substr(0, open)))
    refuse();
  RecordType type{symbol_for(state, prototype.substr(0, open)).name, {}};
  for (const std::string_view field : split_at_commas(state, prototype.substr(open + 1, prototype.size() - open - 2))) {
    if (field.empty()) continue;
    if (!is_plain_name(field)) refuse();
    type.fields.push_back(symbol_for(state, field).name);
  }
  if (type.fields.empty()) refuse();
  define_record_type(state, std::move(type));
  return {};
}

}  // namespace

void Machine::set_absent_value(Value table, Value value) {
  if (table.type() != Type::table) throw Exception{Fault::illegal_type};
  table.as<Table>()->absent = value;
}

std::optional<Value> Machine::to_array(Value table) {
  if (table.type() != Type::table) return std::nullopt;
  const std::vector<Table::Entry>& entries = table.as<Table>()->entries;
  const auto rows = ranges::count_if(entries, [](const Table::Entry& entry) { return !entry.value.is_null(); });
  if (rows == 0) return std::nullopt;
  Heap& heap = state_of(*this).heap;
  const std::array dimensions = {Dimension{1, static_cast<std::uint64_t>(rows)}, Dimension{1, 2}};
  Array* array = Array::make(heap, heap.strings.make(snobol::format("{},2", rows)), dimensions, {});
  Value* element = array->elements().data();
  for (const Table::Entry& entry : entries) {
    if (entry.value.is_null()) continue;
    *element++ = entry.key;
    *element++ = entry.value;
  }
  return Value::reference(Type::array, array);
}

std::optional<Value> Machine::to_table(Value array) {
  if (array.type() != Type::array) return std::nullopt;
  Array& rows = *array.as<Array>();
  if (rows.rank != 2 || rows.dimensions()[1].extent != 2) return std::nullopt;
  Table& table = new_table(state_of(*this), static_cast<std::int64_t>(rows.count / 2), 0);
  for (std::size_t place = 0; place < rows.count; place += 2) {
    const std::uint32_t entry = table.entry_for(state_of(*this).heap, rows.elements()[place]);
    table.entries[entry].value = rows.elements()[place + 1];
  }
  return Value::reference(Type::table, &table);
}

std::span<const OperationEntry> structure_operations() {
  using core::Operation;
  static constexpr auto entries = std::to_array<OperationEntry>({
      {Operation::array, make_array},
      {Operation::table, make_table},
      {Operation::item, name_item},
      {Operation::prototype, prototype_of},
      {Operation::copy, copy_value},
      {Operation::sort, sort_collection<false>},
      {Operation::reverse_sort, sort_collection<true>},
      {Operation::freeze, set_frozen<true>},
      {Operation::thaw, set_frozen<false>},
      {Operation::data, define_data},
  });
  return entries;
}

}  // namespace snobol::engine
