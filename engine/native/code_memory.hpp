// Pages for code. They are writable until they are sealed, and executable only from then on.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <utility>

namespace snobol::engine::native {

class CodeMemory {
 public:
  CodeMemory() = default;
  CodeMemory(const CodeMemory&) = delete;
  CodeMemory& operator=(const CodeMemory&) = delete;
  ~CodeMemory() { release(); }

  // Replaces any pages that it had. Each of these gives false if the system refuses.
  bool allocate(std::size_t size) {
    release();
    void* pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (pages == MAP_FAILED) return false;  // NOLINT(performance-no-int-to-ptr)
    start_ = static_cast<std::byte*>(pages);
    size_ = size;
    return true;
  }
  bool seal() { return mprotect(start_, size_, PROT_READ | PROT_EXEC) == 0; }

  std::byte* start() const { return start_; }

 private:
  void release() {
    if (start_ != nullptr) munmap(std::exchange(start_, nullptr), size_);
  }

  std::byte* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace snobol::engine::native
