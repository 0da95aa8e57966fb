// Remembers which symbols the strings in computed gotos, indirections and APPLY have spelled.
//
// The last string is known by its address. Short ones are also known by their bytes, as they stand before any folding
// or cutting, if their symbols are pinned: a program's labels, functions and variables are, and those never go away.
#pragma once

#include <array>

#include "engine/values/symbols.hpp"

namespace snobol::engine {

class NameCache {
 public:
  // Null if it isn't known.
  [[gnu::always_inline]] Symbol* find(Value spelling) const {
    if (spelling.same_bits(last_spelling_)) return last_symbol_;
    if (!spelling.is_string() || spelling.size() > ShortText::longest) return nullptr;
    const ShortText text(spelling.data(), spelling.size());
    const Entry& entry = entries_[place_for(text)];
    return entry.text == text && entry.size == spelling.size() ? entry.symbol : nullptr;
  }

  void add(Value spelling, Symbol& symbol) {
    last_spelling_ = spelling;
    last_symbol_ = &symbol;
    if (!symbol.pinned || !spelling.is_string() || spelling.size() > ShortText::longest) return;
    const ShortText text(spelling.data(), spelling.size());
    entries_[place_for(text)] = {text, spelling.size(), &symbol};
  }

  void forget_addresses() { last_spelling_ = Value::failure(); }
  void clear() { *this = {}; }

 private:
  struct Entry {
    ShortText text;
    std::size_t size = 0;
    Symbol* symbol = nullptr;
  };

  static constexpr std::size_t entry_count = 256;
  static std::size_t place_for(ShortText text) { return text.hash() % entry_count; }

  Value last_spelling_ = Value::failure();
  Symbol* last_symbol_ = nullptr;
  std::array<Entry, entry_count> entries_{};
};

}  // namespace snobol::engine
