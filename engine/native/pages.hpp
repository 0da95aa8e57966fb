// Memory straight from the system, for code and for the stack of a match.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <utility>

namespace snobol::engine::native {

class Pages {
 public:
  Pages() = default;
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages() { release(); }

  // Each of these gives false if the system refuses. The first two replace any pages that it had.

  // They are writable until they are sealed, and executable only from then on.
  bool allocate_for_code(std::size_t size) { return allocate(size, MAP_POPULATE); }

  // A page that can't be used follows, so that an overrun could never change other memory.
  bool allocate_for_stack(std::size_t size) {
    return allocate(size + page_size, 0) && mprotect(start_ + size, page_size, PROT_NONE) == 0;
  }

  bool seal() { return mprotect(start_, size_, PROT_READ | PROT_EXEC) == 0; }

  std::byte* start() const { return start_; }

 private:
  static constexpr std::size_t page_size = 4096;

  bool allocate(std::size_t size, int flags) {
    release();
    void* pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    if (pages == MAP_FAILED) return false;  // NOLINT(performance-no-int-to-ptr)
    start_ = static_cast<std::byte*>(pages);
    size_ = size;
    return true;
  }

  void release() {
    if (start_ != nullptr) munmap(std::exchange(start_, nullptr), size_);
  }

  std::byte* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace snobol::engine::native
