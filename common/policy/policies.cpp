#include "common/policy/policies.hpp"

#include "common/text/characters.hpp"
#include "common/text/utf8.hpp"

namespace snobol {

std::size_t StringPolicy::size_of(std::string_view text) const { return utf8 ? utf8::count(text) : text.size(); }

std::string_view StringPolicy::first(std::string_view text, std::size_t count) const {
  return utf8 ? utf8::first(text, count) : text.substr(0, count);
}

std::string NamePolicy::canonical(std::string_view spelling) const {
  if (significant > 0) spelling = spelling.substr(0, static_cast<std::size_t>(significant));
  if (fold_case) return upper_case(spelling);
  return swaps_case ? swapped_case(spelling) : std::string(spelling);
}

std::int64_t Policies::own_value(std::string_view key) const {
  for (const OwnPolicy& policy : own) {
    if (policy.key == key) return policy.value;
  }
  return 0;
}

}  // namespace snobol
