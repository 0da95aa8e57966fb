#include "tools/translate/rewrites/number_routines.hpp"

#include <algorithm>
#include <bit>

#include "common/translation/internal/settings.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

int bits_in(std::int64_t largest) { return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(largest))); }

Setting exactness_test(const Draft& draft) {
  if (!draft.exact_division_varies) return draft.source.integers.exact_division;
  return operate(Operation::text_not_equal, core::variable("#EXACT"), Expression{});
}

}  // namespace

// Wrapping works on halves of a product, each half as long again as an integer.
bool can_check_range(const Draft& draft) {
  const IntegerPolicy& from = draft.source.integers;
  const std::int64_t room = draft.target.integers.largest;
  return from.overflow == OnFault::wrap ? (bits_in(from.largest) + 1) * 3 / 2 + 2 < bits_in(room)
                                        : from.largest < room / 3;
}

void write_number_routines(Draft& draft, bool checks_range) {
  const IntegerPolicy& from = draft.source.integers;
  const IntegerPolicy& to = draft.target.integers;
  const std::int64_t beyond = checks_range ? from.largest + 1 : 0;
  add_routines(draft, routines::numbers,
               {{"source_pads", allows_blanks(from)},
                {"target_pads", allows_blanks(to)},
                {"source_reads_prefix", from.syntax == NumberSyntax::prefix},
                {"target_reads_prefix", to.syntax == NumberSyntax::prefix},
                {"target_tests", draft.can_print(Operation::is_integer)},
                {"checks_range", checks_range},
                {"smallest", from.smallest},
                {"largest", from.largest},
                {"largest_read", checks_range ? from.largest : to.largest},
                {"beyond_largest", beyond},
                {"modulus", 2 * beyond},
                {"half_word", std::int64_t{1} << (bits_in(from.largest) + 1) / 2},
                {"wraps", from.overflow == OnFault::wrap},
                {"overflow_fails", from.overflow == OnFault::fail},
                {"bad_operand_fails", from.bad_operand == OnFault::fail},
                {"zero_divisor_fails", from.division_by_zero == OnFault::fail},
                {"traps_errors", draft.traps_errors},
                {"is_exact", exactness_test(draft)},
                {"sign_giver", core::variable(from.remainder_follows_divisor ? "#DIVISOR" : "#DIVIDEND")},
                {"negative_power_is_zero", from.negative_power_is_zero},
                {"longest_match", std::min<std::int64_t>(to.largest, std::int64_t{1} << 24) - 1},
                {"negative_length_is_error", draft.source.matching.negative_length_is_error}});
}

}  // namespace snobol::translation
