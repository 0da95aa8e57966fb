#include "tools/cli/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#if defined(MADV_HUGEPAGE) && defined(__GLIBC__) && !defined(SNOBOL_SANITIZED)
#define SNOBOL_HUGE_PAGES

namespace {

constexpr std::uintptr_t huge_page = 2 << 20;

std::uintptr_t address_of(const void* block) { return std::bit_cast<std::uintptr_t>(block); }
std::uintptr_t next_huge_page(std::uintptr_t address) { return (address + huge_page - 1) & ~(huge_page - 1); }

void ask_for_huge_pages(std::uintptr_t from, std::uintptr_t to) {
  const std::uintptr_t start = next_huge_page(from);
  if (to > start) madvise(std::bit_cast<void*>(start), (to - start) & ~(huge_page - 1), MADV_HUGEPAGE);
}

// Below this address the heap has been seen to. It belongs to the process, as the heap does.
std::atomic<std::uintptr_t> heap_mark = UINTPTR_MAX;
std::atomic<bool> has_huge_page = false;
std::atomic<std::size_t> first_huge_pages = 1;

// Has malloc extend the heap well ahead, by asking for more than is left. A page that has been touched can't become a
// huge one, and this touches only the old end. Gives the block that did it, and where that ends.
std::pair<void*, std::uintptr_t> extend_heap(std::uintptr_t reached) {
  constexpr std::size_t most_ahead = 8 * huge_page;
  constexpr std::size_t header = 64;
  const std::size_t size = address_of(sbrk(0)) - reached + header;
  mallopt(M_TOP_PAD, most_ahead);
  void* probe = std::malloc(size);
  return {probe, address_of(probe) + size + header};
}

// The first huge page is reached by taking what lies before it out of use, untouched. Small pages follow it, until an
// unfilled huge one would be a small part of the whole.
[[gnu::cold]] void move_heap_to_huge_pages(std::uintptr_t reached) {
  const auto [probe, end] = extend_heap(reached);
  if (probe == nullptr) return;
  if (has_huge_page.exchange(true)) {
    ask_for_huge_pages(reached, address_of(sbrk(0)));
    heap_mark = address_of(sbrk(0)) - huge_page;
    return std::free(probe);
  }
  [[maybe_unused]] static void* volatile unused = nullptr;
  const std::uintptr_t start = next_huge_page(end);
  ask_for_huge_pages(start, start + first_huge_pages * huge_page);
  heap_mark = start + 3 * huge_page - huge_page / 8;
  unused = std::realloc(probe, start - address_of(probe));
}

// Compiling at run time makes many small blocks, which a collection frees all at once. malloc would merge them and
// then split them again. They stay malloc's own, so a plugin with another operator delete may free any of them.
class SpareBlocks {
 public:
  static bool suits(std::size_t size) { return size % granule == 0 && size - 1 < largest; }

  void* take(std::size_t size) {
    Spare*& first = lists_[size / granule];
    if (first == nullptr) return nullptr;
    bytes_ -= size;
    return std::exchange(first, first->next);
  }

  bool keep(void* block, std::size_t size) {
    if (bytes_ > most_bytes) return false;
    bytes_ += size;
    Spare*& first = lists_[size / granule];
    first = new (block) Spare{first};
    return true;
  }

 private:
  struct Spare {
    Spare* next;
  };

  static constexpr std::size_t granule = sizeof(Spare);
  static constexpr std::size_t largest = 1536;
  static constexpr std::size_t most_bytes = 1 << 20;

  std::size_t bytes_ = 0;
  std::array<Spare*, largest / granule + 1> lists_{};
};

constinit thread_local SpareBlocks spare_blocks;

// A gap is left before a large block. Without one, small blocks would be cut from its place once it was freed, and the
// next of its size would no longer fit there.
[[gnu::cold]] void* allocate_further_on(void* unwanted, std::size_t size) {
  const std::uintptr_t reached = address_of(unwanted);
  std::free(unwanted);
  move_heap_to_huge_pages(reached);
  void* volatile gap = size >= huge_page ? std::malloc(huge_page / 4) : nullptr;
  void* block = std::malloc(size == 0 ? 1 : size);
  std::free(gap);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

// A huge page is one fault in place of five hundred. Large blocks get them, and so does a heap that keeps growing.
[[gnu::noinline]] void* allocate(std::size_t size) {
  void* block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  const std::uintptr_t address = address_of(block);
  // A block beyond the heap's end is a mapping of its own.
  if (address + size > heap_mark.load(std::memory_order_relaxed) && address < address_of(sbrk(0))) [[unlikely]]
    block = allocate_further_on(block, size);
  if (size >= 2 * huge_page) [[unlikely]]
    ask_for_huge_pages(address_of(block), address_of(block) + size);
  return block;
}

}  // namespace

void* operator new(std::size_t size) {
  void* spare = SpareBlocks::suits(size) ? spare_blocks.take(size) : nullptr;
  return spare != nullptr ? spare : allocate(size);
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t size) noexcept {
  if (block == nullptr || !SpareBlocks::suits(size) || !spare_blocks.keep(block, size)) std::free(block);
}

#endif

void snobol::cli::tune_allocator() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
#ifdef SNOBOL_HUGE_PAGES
  constexpr std::uintptr_t small_heap = 256 << 10;
  heap_mark = address_of(sbrk(0)) + small_heap;
#endif
}

void snobol::cli::expect_program([[maybe_unused]] std::size_t source_bytes) {
#ifdef SNOBOL_HUGE_PAGES
  constexpr std::size_t fills_one_page = 64 << 10;  // With its tree and its bytecode.
  if (source_bytes >= fills_one_page) first_huge_pages = 2;
#endif
}
