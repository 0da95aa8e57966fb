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
  Page& page = page_with_room(class_of(bytes));
  budget_.charge(page.free_bytes);
  free_[class_of(bytes)] = page.free->next;
  return page.free;
}

void* ObjectSpace::allocate_single(std::size_t bytes) {
  budget_.charge(bytes);
  if (singles_.size() == singles_.capacity()) singles_.reserve(2 * singles_.size() + 1);
  auto* object = new (::operator new(bytes)) Object;
  singles_.push_back({object, [](Object* dead) { ::operator delete(dead); }});
  return object;
}

ObjectSpace::Page& ObjectSpace::page_with_room(std::size_t size_class) {
  SizeClass& pool = classes_[size_class];
  while (pool.next_page < pool.pages.size()) {
    Page& page = *pool.pages[pool.next_page++];
    if (page.free != nullptr) return page;
  }
  if (spare_pages_.empty()) spare_pages_.push_back(std::unique_ptr<Page>(new Page));  // NOLINT: not zeroed.
  Page& page = *pool.pages.emplace_back(std::move(spare_pages_.back()));
  spare_pages_.pop_back();
  ++pool.next_page;
  const std::size_t cell_size = size_class * granule;
  FreeCell* list = nullptr;
  page.free_bytes = page_size / cell_size * cell_size;
  for (std::size_t offset = page.free_bytes; offset != 0; offset -= cell_size) {
    list = new (&page.cells[offset - cell_size]) FreeCell{{}, list};
  }
  page.free = list;
  return page;
}

// Whether anything on the page is live.
bool ObjectSpace::sweep_page(Page& page, std::size_t cell_size) {
  const std::size_t used = page_size / cell_size * cell_size;
  FreeCell* list = nullptr;
  std::size_t free_bytes = 0;
  for (std::size_t offset = used; offset != 0; offset -= cell_size) {
    std::byte* cell = &page.cells[offset - cell_size];
    if (std::exchange(std::launder(reinterpret_cast<Object*>(cell))->marked, false)) continue;
    list = new (cell) FreeCell{{}, list};
    free_bytes += cell_size;
  }
  page.free = list;
  page.free_bytes = free_bytes;
  return free_bytes != used;
}

void ObjectSpace::sweep() {
  free_.fill(nullptr);
  for (std::size_t size_class = 1; size_class < class_count; ++size_class) {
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
