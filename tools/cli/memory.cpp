#include "tools/cli/memory.hpp"

#include <sys/mman.h>

#include <bit>
#include <cstdint>
#include <cstdlib>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

void snobol::cli::keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

#if defined(MADV_HUGEPAGE) && !defined(SNOBOL_SANITIZED)

// Large arrays, tables and programs ask for huge pages: one fault in place of five hundred.
void* operator new(std::size_t size) {
  constexpr std::uintptr_t huge_page = 2 << 20;
  void* block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= 2 * huge_page) [[unlikely]] {
    const auto address = std::bit_cast<std::uintptr_t>(block);
    const std::uintptr_t start = (address + huge_page - 1) & ~(huge_page - 1);
    madvise(std::bit_cast<void*>(start), (address + size - start) & ~(huge_page - 1), MADV_HUGEPAGE);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
