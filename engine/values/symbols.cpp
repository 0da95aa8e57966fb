#include "engine/values/symbols.hpp"

#include <utility>

#include "common/text/characters.hpp"

namespace snobol::engine {

namespace {

constexpr std::size_t head_size = 8;
constexpr std::size_t symbol_bytes = sizeof(Symbol) + 2 * sizeof(void*);  // With its place in the lists.

// Eight characters at once: a byte's top bit is made to say whether it is a small letter.
std::uint64_t fold_word(std::uint64_t word) {
  constexpr std::uint64_t each = 0x0101010101010101;
  const std::uint64_t low = word & (0x7F * each);
  const std::uint64_t small = (low + (0x80 - 'a') * each) & ~(low + (0x7F - 'z') * each) & ~word & (0x80 * each);
  return word ^ (small >> 2);
}

[[gnu::always_inline]] inline std::uint64_t head_of(Value text, bool fold) {
  const std::uint64_t head = word_at(text.data()) & leading_bytes(std::min(head_size, text.size()));
  return fold ? fold_word(head) : head;
}

// For text that has no padding.
std::uint64_t head_of(std::string_view text) {
  if (text.size() >= head_size) return word_at(text.data());
  std::uint64_t head = 0;
  for (std::size_t place = text.size(); place-- > 0;) head = head << 8 | static_cast<unsigned char>(text[place]);
  return std::endian::native == std::endian::little ? head : __builtin_bswap64(head);
}

// The tail is hashed blind to case, so that it needn't be folded. Its last word overlaps the one before.
[[gnu::always_inline]] inline std::uint32_t hash_name(std::string_view text, std::uint64_t head) {
  constexpr std::uint64_t case_bits = 0x2020202020202020;
  std::uint64_t hash = scramble(head);
  for (std::size_t place = head_size; place < text.size(); place += head_size) {
    hash = scramble(hash ^ (word_at(text.data() + std::min(place, text.size() - head_size)) | case_bits));
  }
  return static_cast<std::uint32_t>(hash);
}

}  // namespace

[[gnu::always_inline]] inline Symbol* SymbolTable::find(std::string_view text, std::uint64_t head, bool fold) {
  const std::uint32_t item = index_.find(hash_name(text, head), [&](std::uint32_t candidate) {
    const Symbol& symbol = *all_[candidate];
    if (symbol.head != head || symbol.name.size() != text.size()) return false;
    for (std::size_t place = head_size; place < text.size(); place += head_size) {
      const std::size_t start = std::min(place, text.size() - head_size);
      const std::uint64_t word = word_at(text.data() + start);
      if (word_at(symbol.name.data() + start) != (fold ? fold_word(word) : word)) return false;
    }
    return true;
  });
  return item == HashIndex::none ? nullptr : all_[item];
}

Symbol* SymbolTable::find(Value text, bool fold) { return find(text.view(), head_of(text, fold), fold); }

Symbol* SymbolTable::intern(Value text, bool fold) {
  if (Symbol* symbol = find(text, fold)) return symbol;
  return add(fold ? upper_case(text.view()) : std::string(text.view()), head_of(text, fold));
}

Symbol* SymbolTable::named(std::string_view name) {
  const std::uint64_t head = head_of(name);
  Symbol* symbol = find(name, head, false);
  if (symbol == nullptr) symbol = add(std::string(name), head);
  if (borrower_ == nullptr || name.empty()) {
    symbol->pinned = true;
  } else if (!symbol->pinned) {
    borrower_->push_back(symbol);
  }
  return symbol;
}

Symbol* SymbolTable::add(std::string name, std::uint64_t head) {
  budget_.charge(symbol_bytes + name.size());
  if (unused_.empty()) {
    all_.push_back(&storage_.emplace_back());
    unused_.push_back(static_cast<std::uint32_t>(all_.size() - 1));
  }
  const std::uint32_t item = unused_.back();
  index_.add(hash_name(name, head), item);
  unused_.pop_back();
  all_[item]->name = std::move(name);
  all_[item]->head = head;
  return all_[item];
}

std::size_t SymbolTable::sweep() {
  const std::size_t unused_before = unused_.size();
  std::size_t bytes = index_.bytes();
  for (std::uint32_t item = 0; item < all_.size(); ++item) {
    Symbol& symbol = *all_[item];
    if (std::exchange(symbol.marked, false) || symbol.pinned || !symbol.value.is_null() || symbol.watch ||
        symbol.label != nullptr) {
      bytes += symbol.name.size();
    } else if (!symbol.name.empty()) {
      symbol = Symbol();
      unused_.push_back(item);
    }
  }
  if (unused_.size() != unused_before) {
    index_.keep_only([&](std::uint32_t item) { return all_[item]->pinned || !all_[item]->name.empty(); });
  }
  return bytes + (all_.size() - unused_.size()) * symbol_bytes;
}

}  // namespace snobol::engine
