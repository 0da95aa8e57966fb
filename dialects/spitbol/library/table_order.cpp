#include "dialects/spitbol/library/table_order.hpp"

#include <algorithm>

namespace snobol::spitbol {
namespace {

using engine::Value;

// Any other key is hashed by its address there, which has no meaning here.
std::uint64_t hash_of(Value key) {
  constexpr std::size_t hashed_characters = 24;
  if (key.is_integer())
    return key.as_integer() < 0 ? 0 - static_cast<std::uint64_t>(key.as_integer())
                                : static_cast<std::uint64_t>(key.as_integer());
  std::uint64_t hash = key.is_real() ? std::bit_cast<std::uint64_t>(key.as_real()) : 0;
  if (key.is_string()) {
    hash = key.size();
    for (std::size_t place = 0; place < std::min(key.size(), hashed_characters); ++place)
      hash ^= std::uint64_t{static_cast<unsigned char>(key.data()[place])} << (8 * (place % 8));
  }
  return hash & std::numeric_limits<std::int64_t>::max();
}

}  // namespace

std::uint64_t bucket_of(engine::Machine& machine, Value table, Value key) {
  return hash_of(key) % static_cast<std::uint64_t>(machine.invoke(core::Operation::prototype, {table}).as_integer());
}

}  // namespace snobol::spitbol
