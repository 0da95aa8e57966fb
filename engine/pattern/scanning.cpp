#include "engine/pattern/scanning.hpp"

#include <algorithm>

#include "engine/values/hashing.hpp"

#ifdef __x86_64__
#include <tmmintrin.h>

#include "engine/pattern/processor.hpp"
#endif

namespace snobol::engine {
namespace {

template <bool member>
std::size_t scan_plainly(const char* text, std::size_t from, std::size_t size, const CharacterSet& set) {
  while (from < size && set.contains(text[from]) != member) ++from;
  return from;
}

#ifdef __x86_64__
// NOLINTBEGIN(portability-simd-intrinsics)

constexpr std::size_t block_size = 16;

__m128i block_at(const void* bytes) { return _mm_loadu_si128(static_cast<const __m128i*>(bytes)); }

// Words are short and of every length, so what this saves most is the mispredicted end of a loop over characters.
template <bool member>
[[gnu::target("ssse3")]] std::size_t scan_by_blocks(const char* text, std::size_t from, std::size_t size,
                                                    const CharacterSet& set) {
  const __m128i low_rows = block_at(set.rows());
  const __m128i high_rows = block_at(set.rows() + block_size);
  const __m128i bits = _mm_setr_epi8(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  for (; from < size; from += block_size) {
    const __m128i block = block_at(text + from);
    // A shuffle gives zero for an index with its top bit set, so each character takes its row from one half.
    const __m128i rows = _mm_or_si128(_mm_shuffle_epi8(low_rows, block),
                                      _mm_shuffle_epi8(high_rows, _mm_xor_si128(block, _mm_set1_epi8(-128))));
    const __m128i bit = _mm_shuffle_epi8(bits, _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(0x0F)));
    const auto members = static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_and_si128(rows, bit), bit)));
    const unsigned hits = member ? members : members ^ 0xFFFFU;
    if (hits != 0) return std::min(size, from + static_cast<std::size_t>(std::countr_zero(hits)));
  }
  return size;
}

template <bool member>
std::size_t scan_for(const char* text, std::size_t from, std::size_t size, const CharacterSet& set) {
  return has_ssse3() ? scan_by_blocks<member>(text, from, size, set) : scan_plainly<member>(text, from, size, set);
}

// Looks for the first and last characters together, and compares the rest only where both are right.
std::size_t find_between(const char* text, std::size_t from, std::size_t last_start, Value wanted) {
  const std::size_t reach = wanted.size() - 1;
  const __m128i first = _mm_set1_epi8(wanted.data()[0]);
  const __m128i last = _mm_set1_epi8(wanted.data()[reach]);
  for (; from <= last_start; from += block_size) {
    auto hits = static_cast<unsigned>(_mm_movemask_epi8(_mm_and_si128(
        _mm_cmpeq_epi8(block_at(text + from), first), _mm_cmpeq_epi8(block_at(text + from + reach), last))));
    for (; hits != 0; hits &= hits - 1) {
      const std::size_t place = from + static_cast<std::size_t>(std::countr_zero(hits));
      if (place > last_start) return not_found;
      if (same_bytes(text + place, wanted.data(), reach)) return place;
    }
  }
  return not_found;
}

// NOLINTEND(portability-simd-intrinsics)
#else

template <bool member>
std::size_t scan_for(const char* text, std::size_t from, std::size_t size, const CharacterSet& set) {
  return scan_plainly<member>(text, from, size, set);
}

std::size_t find_between(const char* text, std::size_t from, std::size_t last_start, Value wanted) {
  return std::string_view(text, last_start + wanted.size()).find(wanted.view(), from);
}

#endif

}  // namespace

std::size_t find_member(const char* text, std::size_t from, std::size_t size, const CharacterSet& set) {
  return scan_for<true>(text, from, size, set);
}

std::size_t find_other(const char* text, std::size_t from, std::size_t size, const CharacterSet& set) {
  return scan_for<false>(text, from, size, set);
}

std::size_t find_text(const char* text, std::size_t from, std::size_t size, Value wanted) {
  if (from + wanted.size() > size) return not_found;
  return wanted.is_null() ? from : find_between(text, from, size - wanted.size(), wanted);
}

}  // namespace snobol::engine
