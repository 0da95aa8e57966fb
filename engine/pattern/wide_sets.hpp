// The sets of code points that were used last. Strings are known by address, so a collection must clear it.
#pragma once

#include <algorithm>
#include <vector>

#include "common/text/utf8.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

class WideSets {
 public:
  bool has(Value members, char32_t code) {
    const auto is_wanted = [&](const Entry& entry) { return entry.members.same_bits(members); };
    Entry* entry = std::find_if(entries_.begin(), entries_.end(), is_wanted);
    if (entry == entries_.end()) entry = &(entries_[oldest_++ % entries_.size()] = make_entry(members));
    return code < entry->codes.size() && entry->codes[code];
  }

  void clear() { entries_ = {}; }

 private:
  struct Entry {
    Value members;
    std::vector<bool> codes;
  };

  static Entry make_entry(Value members) {
    Entry entry{members, {}};
    for (std::string_view rest = members.view(); !rest.empty();) {
      const char32_t code = utf8::take(rest);
      if (code >= entry.codes.size()) entry.codes.resize(std::size_t{2} * code + 1);
      entry.codes[code] = true;
    }
    return entry;
  }

  std::array<Entry, 16> entries_;
  std::size_t oldest_ = 0;
};

}  // namespace snobol::engine
