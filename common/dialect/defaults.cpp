#include "common/dialect/defaults.hpp"

#include <array>
#include <range/v3/algorithm/any_of.hpp>

namespace snobol {

void reserve_end_by_default(Policies& policies) {
  static constexpr auto only_end = std::to_array<ReservedLabel>({{"END", Transfer::end}});
  if (policies.calls.labels.empty()) policies.calls.labels = only_end;
}

bool may_run(const Parsed& parsed) {
  return parsed.runnable &&
         (!has_errors(parsed.diagnostics) || ranges::any_of(parsed.program.statements, &core::Statement::erroneous));
}

}  // namespace snobol
