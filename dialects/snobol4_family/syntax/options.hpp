// What differs between the front ends of the SNOBOL4 dialects. The defaults are the language of 1971 without reals.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "common/policy/policies.hpp"
#include "dialects/snobol4_family/syntax/library_file.hpp"

namespace snobol::snobol4_family {

// Within a statement.
struct SyntaxOptions {
  bool fold_case = true;
  bool reals = false;
  std::int64_t largest_integer = std::numeric_limits<std::int64_t>::max();
  bool spitbol_operators = false;   // A ? B and A = B as expressions, and (A, B).
  bool chained_subscripts = false;  // A<1><2> and F(X)<1>.
  bool eight_bit_letters = false;
  bool pdp10_spellings = false;  // _ for =, \ for ~ and ! for |. Without them ! is ^.
  std::string_view comment_marks = "*";
  std::string_view goto_message = "Error in GOTO";
  bool swaps_case = false;           // As in NamePolicy.
  bool loose_gotos = false;          // The colon needs no blank before it, and S and F may have one after them.
  bool expression_subjects = false;  // As in A B ? P and N + 1.
  bool lenient_reals = false;        // An exponent may have D, and a subnormal number is zero.
  bool strict_ends = false;          // A colon needs a goto after it, and an expression may not end in a stray bracket.
  bool at_sign_groups_right = false;
  bool evaluates_everything = false;  // A lone variable is fetched, and a lone label is counted; a lone literal isn't.
  bool distant_subscripts = false;    // As in A <1>.
  bool numbers_end_of_code = false;   // A block made at run time ends with an END, which takes a number.

  SyntaxOptions under(const Policies& policies) const {
    SyntaxOptions options = *this;
    options.fold_case = policies.names.fold_case;
    options.swaps_case = policies.names.swaps_case;
    options.reals = policies.integers.reals;
    options.largest_integer = policies.integers.largest;
    return options;
  }
};

struct ListingOptions {
  bool shows_last_number = false;  // Of the statements on a line; otherwise the first one's.
  bool on_request = false;         // -LIST starts a listing on standard output when none was asked for.
  bool folds_names = false;        // Lines are listed as the compiler read them.
  // The line under an error's caret.
  std::string (*describe_error)(std::string_view file, std::uint32_t line, std::uint32_t column,
                                std::string_view message) = nullptr;
};

// Between statements.
struct ReaderOptions {
  SyntaxOptions syntax = {};
  ListingOptions listing = {};
  bool numbers_blank_lines = false;  // They are then statements, so nothing continues across one.
  bool extended_controls = false;    // -INCLUDE, -LINE and the rest; and a control line may follow a semicolon.
  bool runs_with_errors = false;
  bool refuses_lookalikes = false;  // Curly quotes and the like, even where they would pass for letters.
  std::size_t most_errors = 0;      // A program with more isn't run; 0 is no limit.
  std::size_t last_column = 0;      // The original ignored what lay beyond; 0 is no limit.
  std::string_view missing_end_message = {};
  bool limits_width = false;           // -IN72 has what lies beyond that column ignored.
  bool numbers_last_semicolon = true;  // The nothing after a semicolon that ends a line is a statement.
  std::string_view unexpected_failure =
      {};  // After -NOFAIL, the function that a failure with no goto of its own calls.
  std::string (*reword)(std::string_view message, std::string_view hint,
                        std::string_view rest) = nullptr;  // A syntax error, given the text from it on.
  std::span<const LibraryFile> own_library = {};           // What the dialect adds to the family's include library.
};

namespace message {
constexpr std::string_view binary_operator = "Binary operator missing or in error";
constexpr std::string_view break_character = "Erroneous or missing break character";
constexpr std::string_view duplicate_label = "Previously defined label";
constexpr std::string_view end = "Erroneous END statement";
constexpr std::string_view illegal_character = "Illegal character in element";
constexpr std::string_view integer = "Erroneous integer";
constexpr std::string_view label = "Erroneous label";
constexpr std::string_view real = "Erroneous real number";
constexpr std::string_view subject = "Erroneous subject";
constexpr std::string_view termination = "Improperly terminated statement";
constexpr std::string_view too_many_errors = "Limit on compilation errors exceeded";
constexpr std::string_view unclosed_literal = "Unclosed literal";
}  // namespace message

}  // namespace snobol::snobol4_family
