// Which variables and temporaries are known to hold integers that are in registers too. Memory is always up to date, so
// forgetting one costs no code.
#pragma once

#include "engine/native/writer.hpp"

namespace snobol::engine::native {

class KnownIntegers {
 public:
  std::optional<Gp> find(const Value* place) {
    auto* found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& one) { return one.place == place; });
    if (found == entries_.end()) return std::nullopt;
    return use(found).holder;
  }

  // The register that has been used least lately. What it held is forgotten.
  Gp take() {
    Entry& entry = use(entries_.end() - 1);
    entry.place = nullptr;
    return entry.holder;
  }

  void note(const Value* place, const Gp& holder) {
    forget(place);
    for (Entry& entry : entries_) {
      if (entry.holder == holder) entry.place = place;
    }
  }

  void forget(const Value* place) {
    for (Entry& entry : entries_) {
      if (entry.place == place) entry.place = nullptr;
    }
  }

  void clear() {
    for (Entry& entry : entries_) entry.place = nullptr;
  }

  bool is_empty() const {
    return std::all_of(entries_.begin(), entries_.end(), [](const Entry& entry) { return entry.place == nullptr; });
  }

 private:
  struct Entry {
    Gp holder;
    const Value* place = nullptr;
  };

  Entry& use(Entry* entry) {
    std::rotate(entries_.begin(), entry, entry + 1);
    return entries_.front();
  }

  // The one used last comes first.
  std::array<Entry, 8> entries_ = {
      {{x86::rsi}, {x86::rdi}, {x86::r8}, {x86::r9}, {x86::r10}, {x86::r12}, {x86::r15}, {x86::rbp}}};
};

}  // namespace snobol::engine::native
