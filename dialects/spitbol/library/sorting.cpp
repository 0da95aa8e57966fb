// SORT and RSORT. They are stable, so a table's entries with equal values come out in the order in which SPITBOL keeps
// them: by their hash, from the last bucket to the first. Programs' output depends on that.
#include <bit>
#include <range/v3/algorithm/stable_sort.hpp>

#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"
#include "dialects/spitbol/library/table_order.hpp"
#include "engine/public/inspection.hpp"

namespace snobol::spitbol {
namespace sorting {

using core::Operation;
using engine::Machine;
using engine::Type;
using engine::Value;

struct Entry {
  std::uint64_t bucket;
  Value key;
  Value value;
};

Value entries_in_order(Machine& machine, Value table) {
  const std::optional<Value> rows = machine.to_array(table);
  if (!rows) return Value::failure();
  const auto element = [&](std::size_t row, std::int64_t column) {
    return machine.invoke(Operation::item,
                          {*rows, Value::integer(static_cast<std::int64_t>(row) + 1), Value::integer(column)});
  };
  std::vector<Entry> entries;
  while (!element(entries.size(), 1).is_failure()) {
    const Value key = machine.fetch(element(entries.size(), 1));
    entries.push_back({bucket_of(machine, table, key), key, machine.fetch(element(entries.size(), 2))});
  }
  ranges::stable_sort(entries, std::greater(), &Entry::bucket);
  for (std::size_t row = 0; row < entries.size(); ++row) {
    machine.assign(element(row, 1), entries[row].key);
    machine.assign(element(row, 2), entries[row].value);
  }
  return *rows;
}

template <Operation operation>
Value sort(Machine& machine, engine::Arguments arguments) {
  const Value rows = arguments[0].type() == Type::table ? entries_in_order(machine, arguments[0]) : arguments[0];
  if (rows.is_failure()) return rows;
  if (rows.type() != Type::array) raise_error(256);
  const std::string_view prototype = machine.text(machine.invoke(Operation::prototype, {rows}));
  const bool is_vector = prototype.find(',') == std::string_view::npos;
  if (prototype.find(',') != prototype.rfind(',')) raise_error(256);
  try {
    const Value sorted = machine.invoke(operation, {rows, arguments[1]});
    if (arguments[0].type() == Type::table) machine.renumber(sorted, engine::serial_number_of(rows));
    return sorted;
  } catch (const engine::Error& error) {
    if (error.fault != Fault::illegal_type && error.fault != Fault::illegal_argument) throw;
    raise_error(is_vector ? 257 : 258);
  }
}

}  // namespace sorting

void define_sorting(engine::Machine& machine) {
  machine.define({"SORT", 2, sorting::sort<core::Operation::sort>});
  machine.define({"RSORT", 2, sorting::sort<core::Operation::reverse_sort>});
}

}  // namespace snobol::spitbol
