#include "engine/values/aggregates.hpp"

#include <memory>

#include "engine/public/runtime.hpp"

namespace snobol::engine {

Array* Array::make(Heap& heap, Value prototype, std::span<const Dimension> dimensions, Value initial) {
  constexpr std::size_t most_elements = 0xFFFFFFFF;
  std::uint64_t count = 1;
  for (const Dimension& dimension : dimensions) {
    if (__builtin_mul_overflow(count, dimension.extent, &count) || count > most_elements) {
      throw Exception{Fault::object_too_large, "an array has fewer than 2^32 elements, whatever --max-memory allows"};
    }
  }
  const Array header{{ObjectKind::array},
                     ++heap.structures,
                     static_cast<std::uint32_t>(dimensions.size()),
                     static_cast<std::uint32_t>(count),
                     dimensions.size() == 1 ? dimensions.front() : Dimension{},
                     prototype};
  auto* array = new (heap.objects.allocate(header.bytes())) Array(header);
  std::uninitialized_fill_n(array->elements().begin(), header.count, initial);
  std::uninitialized_copy(dimensions.begin(), dimensions.end(), array->dimensions().begin());
  return array;
}

std::uint32_t Table::add(Heap& heap, Value key, std::uint32_t hash) {
  if (frozen) return HashIndex::none;
  if (entries.size() == entries.capacity()) {
    if (entries.size() >= HashIndex::none / 2) throw Exception{Fault::object_too_large};
    const std::size_t capacity = std::max<std::size_t>(8, 2 * entries.size());
    heap.budget.charge(capacity * sizeof(Entry) + index.bytes());
    entries.reserve(capacity);
  }
  const auto entry = static_cast<std::uint32_t>(entries.size());
  const auto number = static_cast<std::uint64_t>(key.as_integer());
  if (entry == 0) first_number = number;
  if (key.is_integer() && numbered == entry && number == first_number + entry) {
    ++numbered;
  } else {
    index.add(hash, entry);
  }
  entries.push_back({key, absent});
  last_key = key;
  return last_entry = entry;
}

}  // namespace snobol::engine
