// Arrays, records and tables.
//
// The name of an element is its object and a count. For an array or a record the count is the element's distance, in
// values, from the start of the object; for a table it is the entry's number, which never changes.
#pragma once

#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "common/internal/sizes.hpp"
#include "engine/heap/heap.hpp"
#include "engine/values/hashing.hpp"

namespace snobol::engine {

inline Value* values_of(Object* object) { return reinterpret_cast<Value*>(object); }

struct Dimension {
  std::int64_t lower = 1;
  std::uint64_t extent = 0;
};

// Followed in memory by its elements, row by row, and then its dimensions.
struct alignas(16) Array : Object {
  std::uint32_t serial_number = 0;
  std::uint32_t rank = 0;
  std::uint32_t count = 0;
  Dimension simple = {};  // The only dimension; but no extent if there are more, or if an element is watched.
  Value prototype = {};

  static constexpr std::size_t first = 3;
  static Array* make(Heap& heap, Value prototype, std::span<const Dimension> dimensions, Value initial);

  std::span<Value> elements() { return {values_of(this) + first, count}; }
  std::span<Dimension> dimensions() { return {reinterpret_cast<Dimension*>(values_of(this) + first + count), rank}; }
  std::size_t bytes() const { return to_size(sizeof(Array) + (std::uint64_t{count} + rank) * sizeof(Value)); }
};
static_assert(sizeof(Array) == Array::first * sizeof(Value) && sizeof(Dimension) == sizeof(Value));

// The place of an element as in its name, if the owner is a vector and the subscript is within its bounds; else 0.
[[gnu::always_inline]] inline std::size_t place_in_vector(const Value& owner, const Value& subscript) {
  if (owner.type() != Type::array || !subscript.is_integer()) return 0;
  const Dimension& bounds = owner.as<Array>()->simple;
  const std::uint64_t offset =
      static_cast<std::uint64_t>(subscript.as_integer()) - static_cast<std::uint64_t>(bounds.lower);
  if (offset >= bounds.extent) return 0;
  if (Array::first + offset == 0) __builtin_unreachable();
  return Array::first + static_cast<std::size_t>(offset);
}

struct RecordType {
  std::string name;
  std::vector<std::string> fields;
  Charge charge = {};

  bool operator<(const RecordType& other) const { return std::tie(name, fields) < std::tie(other.name, other.fields); }
};

// Followed in memory by its fields.
struct alignas(16) Record : Object {
  std::uint32_t serial_number = 0;
  const RecordType* type = nullptr;

  static constexpr std::size_t first = 1;

  // The caller sets every field.
  static Record* make(Heap& heap, const RecordType* type, std::uint32_t count) {
    void* room = heap.objects.allocate((first + count) * sizeof(Value));
    return new (room) Record{{ObjectKind::record}, ++heap.structures, type};
  }

  std::span<Value> fields() { return {values_of(this) + first, type->fields.size()}; }
};
static_assert(sizeof(Record) == Record::first * sizeof(Value));

// Entries stay in the order in which they were first used, by a look-up as well as by an assignment.
struct Table : Object {
  static constexpr ObjectKind object_kind = ObjectKind::table;

  struct Entry {
    Value key;
    Value value;
  };

  std::vector<Entry> entries;
  HashIndex index;
  std::uint64_t first_number = 0;     // The first `numbered` entries have consecutive integer keys from this one on,
  std::uint32_t numbered = 0;         // and need no place in the index.
  Value last_key = Value::failure();  // T<K> = T<K> + 1 looks K up once.
  std::uint32_t last_entry = 0;
  std::uint32_t serial_number = 0;
  bool frozen = false;
  Value absent;                    // What a key holds until it is assigned.
  std::int64_t declared_size = 0;  // These two only show in the table's image.
  std::int64_t declared_growth = 0;

  // The number of the key's entry, which is made if need be; HashIndex::none if it isn't there and the table is frozen,
  // or nothing is to be added.
  template <bool adds = true>
  std::uint32_t entry_for(Heap& heap, Value key) {
    if (key.is_integer()) {
      const std::uint64_t offset = static_cast<std::uint64_t>(key.as_integer()) - first_number;
      if (offset < numbered) return static_cast<std::uint32_t>(offset);
    }
    if (key.same_bits(last_key)) return last_entry;
    const std::uint32_t hash = hash_of(key);
    const std::uint32_t entry = index.find(hash, [&](std::uint32_t item) { return identical(key, entries[item].key); });
    if (entry == HashIndex::none) return adds ? add(heap, key, hash) : entry;
    last_key = key;
    return last_entry = entry;
  }

  std::uint32_t add(Heap& heap, Value key, std::uint32_t hash);
  std::size_t bytes() const { return sizeof(Table) + entries.capacity() * sizeof(Entry) + index.bytes(); }
};

inline Value element_name(Object* owner, std::size_t place) {
  return Value::reference(Type::element_name, owner, place);
}

inline Value& element_named(Value name) {
  auto* owner = name.as<Object>();
  if (owner->kind == ObjectKind::table) return static_cast<Table*>(owner)->entries[name.size()].value;
  return values_of(owner)[name.size()];
}

}  // namespace snobol::engine
