#include "common/policy/policies.hpp"

#include "common/text/characters.hpp"

namespace snobol {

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
