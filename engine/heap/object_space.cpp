#include "engine/heap/object_space.hpp"

#include <new>

namespace snobol::engine {
namespace {

constexpr std::size_t most_spare_pages = 256;

}  // namespace

ObjectSpace::~ObjectSpace() {
  for (const Single& single : singles_) single.destroy(single.object);
}

// Under stress every object is allocated singly, so that a sanitizer sees any use of a dead one.
void* ObjectSpace::allocate_slowly(std::size_t bytes) {
  if (bytes > largest_small || budget_.stressed()) return allocate_single(bytes);
  resupply(class_of(bytes));
  return allocate(bytes);
}

void* ObjectSpace::allocate_single(std::size_t bytes) {
  budget_.charge(bytes);
  if (singles_.size() == singles_.capacity()) singles_.reserve(2 * singles_.size() + 1);
  auto* object = new (::operator new(bytes)) Object;
  singles_.push_back({object, [](Object* dead) { ::operator delete(dead); }});
  return object;
}

void ObjectSpace::resupply(std::size_t size_class) {
  SizeClass& pool = classes_[size_class];
  while (pool.next_page < pool.pages.size()) {
    const Page& page = *pool.pages[pool.next_page++];
    if (page.free == nullptr) continue;
    budget_.charge(page.free_bytes);
    supplies_[size_class].free = page.free;
    return;
  }
  budget_.charge(page_size);
  if (spare_pages_.empty()) spare_pages_.push_back(std::unique_ptr<Page>(new Page));  // NOLINT: not zeroed.
  std::byte* cells = pool.pages.emplace_back(std::move(spare_pages_.back()))->cells.data();
  spare_pages_.pop_back();
  ++pool.next_page;
  supplies_[size_class] = {cells, cells + page_size - page_size % (size_class * granule), nullptr};
}

// Whether anything on the page is live. Most pages are all dead, and those are only read.
bool ObjectSpace::sweep_page(Page& page, std::size_t cell_size) {
  const auto object_at = [&](std::size_t offset) {
    return std::launder(reinterpret_cast<Object*>(&page.cells[offset]));
  };
  const std::size_t used = page_size - page_size % cell_size;
  std::size_t first_live = 0;
  while (first_live != used && !object_at(first_live)->marked) first_live += cell_size;
  if (first_live == used) return false;
  FreeCell* list = nullptr;
  std::size_t free_bytes = 0;
  for (std::size_t offset = used; offset != 0; offset -= cell_size) {
    if (std::exchange(object_at(offset - cell_size)->marked, false)) continue;
    list = new (&page.cells[offset - cell_size]) FreeCell{{}, list};
    free_bytes += cell_size;
  }
  page.free = list;
  page.free_bytes = free_bytes;
  return true;
}

void ObjectSpace::sweep() {
  for (std::size_t size_class = 1; size_class < class_count; ++size_class) {
    const Supply unused = std::exchange(supplies_[size_class], {});
    for (std::byte* cell = unused.next; cell != unused.end; cell += size_class * granule) new (cell) Object;
    SizeClass& pool = classes_[size_class];
    for (std::unique_ptr<Page>& page : pool.pages) {
      if (sweep_page(*page, size_class * granule)) continue;
      if (spare_pages_.size() < most_spare_pages) spare_pages_.push_back(std::move(page));
      page = nullptr;
    }
    std::erase(pool.pages, nullptr);
    pool.next_page = 0;
  }
  std::erase_if(singles_, [](const Single& single) {
    if (std::exchange(single.object->marked, false)) return false;
    single.destroy(single.object);
    return true;
  });
}

}  // namespace snobol::engine
