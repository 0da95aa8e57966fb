// A program's integers have 64 bits, and in a browser a size has only 32. A plain cast would make LEN(4294967297) the
// same as LEN(1).
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace snobol {

// A count as a size. One that doesn't fit, or is negative, becomes a size that nothing has, and to which any real size
// can still be added. Where sizes have 64 bits this is only a cast.
template <std::integral Count>
[[gnu::always_inline]] constexpr std::size_t to_size(Count count) {
  if constexpr (sizeof(std::size_t) < sizeof(Count)) {
    if (static_cast<std::uint64_t>(count) > PTRDIFF_MAX) return PTRDIFF_MAX;
  }
  return static_cast<std::size_t>(count);
}

}  // namespace snobol
