// The differences between dialects that lowering doesn't remove, as plain values. The engine reads these and never
// asks which dialect it runs; the translator reads two sets and makes up for what differs.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/core/operation.hpp"
#include "common/policy/fault.hpp"

namespace snobol {

enum class OnFault : std::uint8_t { fail, error, wrap };

// The null string is zero in all of them.
enum class NumberSyntax : std::uint8_t {
  strict,   // An optional sign and digits, within the range.
  padded,   // The same after leading blanks.
  prefix,   // An optional minus sign and as many digits as there are; any text is a number.
  lenient,  // As strict, between blanks. An exponent may have D, and digits alone are never a real.
};

struct IntegerPolicy {
  std::int64_t smallest = std::numeric_limits<std::int64_t>::min();
  std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  NumberSyntax syntax = NumberSyntax::strict;
  OnFault overflow = OnFault::error;  // Wrapping needs a two's complement range.
  OnFault bad_operand = OnFault::error;
  OnFault division_by_zero = OnFault::error;
  bool reals = false;
  bool negative_power_is_zero = false;     // Even of 1 and -1. Otherwise it is the truncated quotient.
  bool exact_division = false;             // A quotient or power with a fraction fails.
  bool remainder_follows_divisor = false;  // In sign; its size is always the truncating remainder's.
};

struct StringPolicy {
  std::int64_t longest = 0;              // 0 is no limit.
  bool trim_tabs = false;                // Whether trimming removes tabs as well as blanks.
  bool negative_width_is_error = false;  // In padding.
  bool unequal_sets_are_error = false;   // In replacing characters. Otherwise that fails.
  bool repeats_patterns = false;         // Duplicating takes a pattern as well as text.
  bool replaces_only_with_text = false;  // After a match. Otherwise the subject may become a pattern.
  bool utf8 = false;                     // A character is a code point, and not a byte.

  // These count characters.
  std::size_t size_of(std::string_view text) const;
  std::string_view first(std::string_view text, std::size_t count) const;
};

struct MatchingPolicy {
  bool anchored = false;
  bool heuristics = false;               // Quickscan: give up when too few characters remain.
  bool negative_length_is_error = true;  // Otherwise the statement fails.
  bool allows_null_pass = false;         // Of a repetition, as its last. The heuristics allow one in any case.
  bool fetches_subject_late = false;     // One that is to be replaced is fetched after its pattern is built.
};

struct NamePolicy {
  bool fold_case = true;
  std::int64_t significant = 0;       // How many characters of a name count; 0 is all.
  std::string_view chain_marks = {};  // A computed name that starts with one of these is followed a level further.

  bool are_values = false;  // The name of a plain variable has a type of its own, and isn't a string.
  // The dialect folds to lower case. The engine always folds to upper, so each letter of a name changes case on its way
  // in and out.
  bool swaps_case = false;

  // The name under which the engine knows `spelling`.
  std::string canonical(std::string_view spelling) const;
};

struct NamedOperation {
  std::string_view name;
  core::Operation operation;
};

// The order matters: the returns come before the ways out of an error handler.
enum class Transfer : std::uint8_t { end, return_value, return_failure, return_name, resume_failing, resume, abort };

// A label that exists without being written. A statement that has the same label takes its place.
struct ReservedLabel {
  std::string_view name;
  Transfer transfer;
};

struct CallPolicy {
  bool saves_result = true;            // A call saves the function's variable and makes it null.
  bool calls_first = false;            // In each part of a statement, all calls are made before any name is read.
  bool allows_extra_arguments = true;  // To a defined function.
  // A built-in function ignores extra arguments, up to this many in all. With 0 it ignores none, and a call through a
  // synonym or a computed name may leave none out.
  int builtin_argument_limit = 0;
  std::span<const NamedOperation> functions = {};  // Shared operations under the dialect's names.
  std::span<const ReservedLabel> labels = {};
};

// The dialect's library makes the associations; the names are here for `snobol dialects` and the translator.
struct InputOutputPolicy {
  std::string_view input_verb = {};   // The variable or command that reads a line of standard input.
  std::string_view output_verb = {};  // The one that writes a line of standard output.
  std::int64_t input_record = 0;      // Longer lines are cut; 0 is no limit.
  bool pads_input = false;            // Shorter ones are filled with blanks.
  std::int64_t output_record = 0;     // Longer lines are folded; 0 is no limit.
};

struct ReportingPolicy {
  ErrorWording (*wording)(Fault) = plain_wording;
  bool counts_only_under_limit = false;     // The statement-count keyword stands still while there is no limit.
  std::size_t longest_shown_prototype = 0;  // A longer one is left out of an array's image; 0 is no limit.
  bool words_by_operation = false;          // The dialect's runtime is asked first, and told what was being done.
  bool end_enters_handler = true;        // Where there are handlers of errors, one that is still set runs at the end.
  bool handler_fails_operation = false;  // When it goes on. Otherwise the whole statement fails.
  // Every error is allowed while an expression is being evaluated, and one in the expression itself fails whatever
  // evaluated it. An allowed error in a pattern fails the whole match. Each ends a handler's hold on the one before.
  bool errors_end_evaluation = false;
  bool traces_trace_functions = false;  // The tracing of all calls stays on in them.
  bool return_is_goto = false;          // It makes its statement the last one, and is traced from the caller's level.
  bool traces_before_output = false;    // Of a variable that has both.
};

// A policy that only the dialect's own code reads. `--set` and `snobol dialects` treat it as any other.
struct OwnPolicy {
  std::string_view key;
  std::int64_t value;
};

struct RealPolicy {
  bool from_negative_powers = false;  // Of integers.
  bool in_remainders = false;
  bool as_counts = false;                // A pattern's count or place may be one, and is truncated.
  bool undefined_is_error = false;       // As the root of -1 is, which otherwise fails; and zero to the power of zero.
  bool has_subnormals = true;            // Otherwise those results are zero.
  bool exponent_after_fraction = false;  // One below 0.1 or of over 15 digits is written as 0.25e-1 is.
  bool powers_by_logarithm = false;      // And by multiplying in turn for a positive integer; the last digits differ.
};

struct StructurePolicy {
  bool needs_every_subscript = false;  // Otherwise a missing one is zero.
  bool reading_adds_key = true;        // To a table, which decides the order of its entries.
  bool copies_anything = false;        // Tables and plain values too; and a table's prototype is its size.
  bool numbers_sort_first = false;     // Otherwise strings do.
  bool shows_sizes = true;             // In the image of an array or a table.
};

struct Policies {
  IntegerPolicy integers = {};
  StringPolicy strings = {};
  MatchingPolicy matching = {};
  NamePolicy names = {};
  CallPolicy calls = {};
  InputOutputPolicy input_output = {};
  ReportingPolicy reporting = {};
  std::vector<OwnPolicy> own = {};
  RealPolicy reals = {};
  StructurePolicy structures = {};

  // The value of the dialect's own policy; 0 if it has none of that name.
  std::int64_t own_value(std::string_view key) const;
};

}  // namespace snobol
