// Memory for things that die together, such as the instructions and constants of one compilation.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace snobol::engine {

class Arena {
 public:
  Arena() {}  // NOLINT(modernize-use-equals-default): `= default` would let the first block be zeroed.
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() = default;

  template <typename Item>
  Item* copy(std::span<const Item> items) {
    static_assert(std::is_trivially_destructible_v<Item> && alignof(Item) <= alignment);
    Item* place = static_cast<Item*>(take(items.size_bytes()));
    std::uninitialized_copy(items.begin(), items.end(), place);
    return place;
  }

  template <typename Item>
  std::span<Item> copy_of(const std::vector<Item>& items) {
    return {copy(std::span<const Item>(items)), items.size()};
  }

  template <typename Item>
  Item* make(const Item& item) {
    return copy(std::span<const Item>(&item, 1));
  }

  std::size_t bytes() const { return bytes_; }

  bool holds(const void* place) const {
    const auto lies_in = [&](const std::byte* start, std::size_t size) {
      return reinterpret_cast<std::uintptr_t>(place) - reinterpret_cast<std::uintptr_t>(start) < size;
    };
    return lies_in(first_.data(), first_.size()) || std::any_of(blocks_.begin(), blocks_.end(), [&](const Block& one) {
             return lies_in(one.bytes.get(), one.size);
           });
  }

 private:
  static constexpr std::size_t alignment = alignof(std::uint64_t);
  using Bytes = std::unique_ptr<std::byte[]>;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it.

  struct Block {
    Bytes bytes;
    std::size_t size;
  };

  void* take(std::size_t size) {
    size = (size + alignment - 1) / alignment * alignment;
    if (size > room_) {
      room_ = std::max(size, std::min(bytes_ + first_.size(), std::size_t{1} << 16));
      bytes_ += room_;
      next_ = blocks_.emplace_back(Block{Bytes(new std::byte[room_]), room_}).bytes.get();
    }
    room_ -= size;
    next_ += size;
    return next_ - size;
  }

  alignas(alignment) std::array<std::byte, 640> first_;  // Enough for a typical expression compiled at run time.
  std::byte* next_ = first_.data();
  std::size_t room_ = first_.size();
  std::size_t bytes_ = 0;
  std::vector<Block> blocks_;
};

}  // namespace snobol::engine
