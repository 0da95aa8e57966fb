#include "engine/heap/stack.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <bit>
#include <new>

namespace snobol::engine {

// realloc moves a large block by remapping it, so the old and the new never need room together. Huge pages save most
// of the time of filling it; the advice covers every page that the block touches, so that it stays one mapping.
void* resize_block(void* block, std::size_t bytes) {
  block = std::realloc(block, bytes);
  if (block == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (bytes >= std::size_t{32} << 20) {
    const auto address = std::bit_cast<std::uintptr_t>(block);
    const std::uintptr_t lead = address % static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
    madvise(std::bit_cast<void*>(address - lead), lead + bytes, MADV_HUGEPAGE);
  }
#endif
  return block;
}

}  // namespace snobol::engine
