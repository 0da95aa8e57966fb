// Where arrays, records, patterns, tables and code live. Objects never move. Small ones come from pages of one size
// class each; the rest are allocated singly. The collector marks what is live, and `sweep` frees the others.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "engine/heap/budget.hpp"

namespace snobol::engine {

enum class ObjectKind : std::uint8_t { array, record, table, pattern, steps, function, unit };

struct Object {
  ObjectKind kind = ObjectKind::array;
  bool marked = false;
  bool watched = false;  // One of its elements has an association or a trace.
};

class ObjectSpace {
 public:
  explicit ObjectSpace(Budget& budget) : budget_(budget) {}
  ObjectSpace(const ObjectSpace&) = delete;
  ObjectSpace& operator=(const ObjectSpace&) = delete;
  ~ObjectSpace();

  // Room for an object that needs no destructor. The caller constructs it before it allocates again.
  void* allocate(std::size_t bytes) {
    if (bytes <= largest_small) [[likely]] {
      Supply& supply = supplies_[class_of(bytes)];
      if (supply.next != supply.end) return std::exchange(supply.next, supply.next + class_of(bytes) * granule);
      if (supply.free != nullptr) return std::exchange(supply.free, supply.free->next);
    }
    return allocate_slowly(bytes);
  }

  // An object that owns other memory, and charges the budget for it.
  template <typename Owner>
  Owner* make() {
    budget_.charge(sizeof(Owner));
    auto owner = std::unique_ptr<Owner>(new Owner);
    owner->kind = Owner::object_kind;
    singles_.push_back({owner.get(), [](Object* object) { delete static_cast<Owner*>(object); }});
    return owner.release();
  }

  // Frees the objects that aren't marked, and unmarks the others.
  void sweep();

  template <typename Visit>
  void for_each_single(const Visit& visit) const {
    for (const Single& single : singles_) visit(*single.object);
  }

  // For native code, which allocates in place: the room left in an empty page, and the list of gaps in a used one.
  // Nothing for a size that has no class.
  struct Room {
    std::byte* const* next;
    std::byte* const* end;
    const void* first_gap;
  };
  static constexpr int next_gap_offset = sizeof(void*);
  std::optional<Room> room_for(std::size_t bytes) const {
    if (bytes > largest_small || bytes % granule != 0) return std::nullopt;
    return Room{&supplies_[class_of(bytes)].next, &supplies_[class_of(bytes)].end, &supplies_[class_of(bytes)].free};
  }

 private:
  static constexpr std::size_t granule = 16;
  static constexpr std::size_t largest_small = 256;
  static constexpr std::size_t class_count = largest_small / granule + 1;
  static constexpr std::size_t page_size = 16384;

  struct FreeCell : Object {
    FreeCell* next = nullptr;
  };
  static_assert(sizeof(FreeCell) == next_gap_offset + sizeof(void*));

  struct Page {
    alignas(granule) std::array<std::byte, page_size> cells;
    FreeCell* free = nullptr;
    std::size_t free_bytes = 0;
  };

  // Where the next cells of one size come from: the rest of an empty page, or the gaps in a used one.
  struct Supply {
    std::byte* next = nullptr;
    std::byte* end = nullptr;
    FreeCell* free = nullptr;
  };

  struct SizeClass {
    std::vector<std::unique_ptr<Page>> pages;
    std::size_t next_page = 0;  // The pages before it have been handed to the free list since the last sweep.
  };

  struct Single {
    Object* object;
    void (*destroy)(Object*);
  };

  static std::size_t class_of(std::size_t bytes) { return (bytes + granule - 1) / granule; }
  static bool sweep_page(Page& page, std::size_t cell_size);
  void* allocate_slowly(std::size_t bytes);
  void* allocate_single(std::size_t bytes);
  void resupply(std::size_t size_class);

  std::array<Supply, class_count> supplies_{};
  Budget& budget_;
  std::array<SizeClass, class_count> classes_;
  std::vector<std::unique_ptr<Page>> spare_pages_;
  std::vector<Single> singles_;
};

}  // namespace snobol::engine
