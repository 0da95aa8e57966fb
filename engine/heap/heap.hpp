// All the memory that the collector looks after.
#pragma once

#include "engine/heap/character_index.hpp"
#include "engine/heap/object_space.hpp"
#include "engine/heap/string_space.hpp"

namespace snobol::engine {

struct Heap {
  Heap(std::size_t limit, bool stress, std::function<void()> ask, bool utf8 = false)
      : budget(limit, stress, std::move(ask)), characters(budget, utf8) {}

  Budget budget;
  StringSpace strings{budget};
  ObjectSpace objects{budget};
  CharacterIndex characters;
  std::uint32_t structures = 0;  // How many arrays, tables and records have been made.
};

}  // namespace snobol::engine
