#include "engine/values/symbols.hpp"

#include <utility>

#include "common/text/characters.hpp"

namespace snobol::engine {

Symbol* SymbolTable::find(std::string_view text, std::uint32_t hash, bool fold) {
  const std::uint32_t item = index_.find(hash, [&](std::uint32_t candidate) {
    const std::string& name = all_[candidate]->name;
    return std::equal(name.begin(), name.end(), text.begin(), text.end(),
                      [fold](char known, char given) { return known == (fold ? to_upper(given) : given); });
  });
  return item == HashIndex::none ? nullptr : all_[item];
}

Symbol* SymbolTable::intern(Value text, bool fold) {
  const std::uint32_t hash = hash_name(text.data(), text.size());
  if (Symbol* symbol = find(text.view(), hash, fold)) return symbol;
  return add(fold ? upper_case(text.view()) : std::string(text.view()), hash);
}

Symbol* SymbolTable::named(std::string_view name) {
  std::array<char, 2 * string_padding> padded{};
  const bool fits = name.size() <= string_padding;
  if (fits) name.copy(padded.data(), name.size());
  const std::uint32_t hash = fits ? hash_name(padded.data(), name.size())
                                  : hash_name(std::string(name).append(string_padding, '\0').data(), name.size());
  Symbol* symbol = find(name, hash, false);
  if (symbol == nullptr) symbol = add(std::string(name), hash);
  symbol->pinned = true;
  return symbol;
}

Symbol* SymbolTable::add(std::string name, std::uint32_t hash) {
  budget_.charge(sizeof(Symbol) + name.size());
  if (unused_.empty()) {
    all_.push_back(&storage_.emplace_back());
    unused_.push_back(static_cast<std::uint32_t>(all_.size() - 1));
  }
  const std::uint32_t item = unused_.back();
  index_.add(hash, item);
  unused_.pop_back();
  all_[item]->name = std::move(name);
  return all_[item];
}

std::size_t SymbolTable::sweep() {
  const std::size_t unused_before = unused_.size();
  std::size_t bytes = index_.bytes();
  for (std::uint32_t item = 0; item < all_.size(); ++item) {
    Symbol& symbol = *all_[item];
    if (std::exchange(symbol.marked, false) || symbol.pinned || !symbol.value.is_null() || symbol.watch) {
      bytes += sizeof(Symbol) + symbol.name.size();
    } else if (!symbol.name.empty()) {
      symbol = Symbol();
      unused_.push_back(item);
    }
  }
  if (unused_.size() != unused_before) {
    index_.keep_only([&](std::uint32_t item) { return all_[item]->pinned || !all_[item]->name.empty(); });
  }
  return bytes;
}

}  // namespace snobol::engine
