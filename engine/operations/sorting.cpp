#include "engine/operations/sorting.hpp"

#include <algorithm>
#include <cmath>

#include "engine/machine/conversions.hpp"

namespace snobol::engine {
namespace {

// Most comparisons are settled by `summary`, which orders keys as far as eight bytes can, without following them.
struct SortRow {
  std::uint64_t summary;
  const Value* key;
  std::size_t row;
};

// Keys of different types sort in the order of these numbers, which fit in two bits.
std::uint64_t group_of(Value key, bool numbers_first) {
  if (key.is_string()) return numbers_first ? 2 : 0;
  if (key.is_number()) return numbers_first ? 0 : 2;
  const bool is_structure = key.type() == Type::array || key.type() == Type::table;
  return key.type() == Type::pattern || (is_structure && !numbers_first) ? 1 : 3;
}

// For two keys of one group.
bool comes_before(Value left, Value right) {
  if (left.is_string() && right.is_string()) return left.view() < right.view();
  if (left.is_integer() && right.is_integer()) return left.as_integer() < right.as_integer();
  if (left.is_number() && right.is_number()) {
    const auto wide = [](Value number) -> long double {
      return number.is_real() ? static_cast<long double>(number.as_real()) : number.as_integer();
    };
    return wide(left) < wide(right);
  }
  return type_name_of(left) < type_name_of(right);
}

std::uint64_t summary_in_group(Value key) {
  if (key.is_number()) {
    const double number = key.is_real() ? key.as_real() + 0.0 : static_cast<double>(key.as_integer());
    const auto bits = std::bit_cast<std::uint64_t>(number);
    return std::signbit(number) ? ~bits : bits | (std::uint64_t{1} << 63);
  }
  if (!key.is_string()) return 0;
  std::uint64_t start = word_at(key.data()) & leading_bytes(std::min<std::size_t>(8, key.size()));
  if (std::endian::native == std::endian::little) start = __builtin_bswap64(start);
  return start;
}

std::uint64_t summary_of(Value key, bool numbers_first) {
  return (group_of(key, numbers_first) << 62) | (summary_in_group(key) >> 2);
}

const Value* field_or_self(const Value& element, const std::string& field) {
  if (field.empty() || element.type() != Type::record) return &element;
  Record& record = *element.as<Record>();
  const auto found = std::find(record.type->fields.begin(), record.type->fields.end(), field);
  return found == record.type->fields.end()
             ? &element
             : &record.fields()[static_cast<std::size_t>(found - record.type->fields.begin())];
}

std::size_t column_of(const State& state, Array& matrix, Value key) {
  if (key.is_null()) return 0;
  const Dimension columns = matrix.dimensions()[1];
  const std::uint64_t column =
      static_cast<std::uint64_t>(to_integer(state, key)) - static_cast<std::uint64_t>(columns.lower);
  if (column >= columns.extent) throw Exception{Fault::illegal_argument, "there is no such column"};
  return to_size(column);
}

std::vector<SortRow> rows_of(State& state, Array& array, Value key) {
  const std::size_t width = array.rank == 2 ? to_size(array.dimensions()[1].extent) : 1;
  const std::size_t column = array.rank == 2 ? column_of(state, array, key) : 0;
  const std::string field = array.rank == 2 ? "" : state.policies.names.canonical(to_string(state, key).view());
  state.heap.budget.require(to_size(2 * array.dimensions()[0].extent * sizeof(SortRow)));
  std::vector<SortRow> rows(array.count == 0 ? 0 : to_size(array.dimensions()[0].extent));
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Value* sort_key = field_or_self(array.elements()[row * width + column], field);
    rows[row] = {summary_of(*sort_key, state.policies.structures.numbers_sort_first), sort_key, row};
  }
  return rows;
}

}  // namespace

Value sorted(State& state, Value collection, Value key, bool descending) {
  if (collection.type() == Type::table) collection = state.to_array(collection).value_or(Value::failure());
  if (collection.is_failure()) return collection;
  if (collection.type() != Type::array || collection.as<Array>()->rank > 2) throw Exception{Fault::illegal_type};
  Array& array = *collection.as<Array>();
  std::vector<SortRow> rows = rows_of(state, array, key);
  std::stable_sort(rows.begin(), rows.end(), [descending](const SortRow& one, const SortRow& other) {
    if (one.summary != other.summary) return (one.summary < other.summary) != descending;
    return descending ? comes_before(*other.key, *one.key) : comes_before(*one.key, *other.key);
  });
  Array& result = *Array::make(state.heap, array.prototype, array.dimensions(), {});
  const std::size_t width = rows.empty() ? 0 : array.count / rows.size();
  Value* target = result.elements().data();
  for (const SortRow& row : rows) target = std::copy_n(&array.elements()[row.row * width], width, target);
  return Value::reference(Type::array, &result);
}

}  // namespace snobol::engine
