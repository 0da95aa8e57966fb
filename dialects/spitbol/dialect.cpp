#include "dialects/spitbol/dialect.hpp"

#include <algorithm>

#include "dialects/snobol4_family/formatting/splitter.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/syntax/reader.hpp"
#include "dialects/spitbol/command_line.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"
#include "dialects/spitbol/reference.hpp"
#include "dialects/spitbol/syntax/messages.hpp"
#include "dialects/spitbol/translation/support.hpp"

namespace snobol::spitbol {
namespace {

constexpr std::string_view comment_marks = "*";

constexpr auto extra_operations = [] {
  using enum core::Operation;
  return std::to_array<NamedOperation>({
      {"ATAN", arc_tangent},       {"BREAKX", break_extending}, {"CHOP", chop},      {"COS", cosine},
      {"EXP", exponential},        {"FENCE", fenced},           {"LEQ", text_equal}, {"LGE", text_greater_or_equal},
      {"LLE", text_less_or_equal}, {"LLT", text_less},          {"LN", logarithm},   {"LNE", text_not_equal},
      {"REVERSE", reverse},        {"RSORT", reverse_sort},     {"SIN", sine},       {"SORT", sort},
      {"SQRT", square_root},       {"SUBSTR", substring},       {"TAN", tangent},
  });
}();

constexpr auto operations = [] {
  const auto& standard = snobol4_family::standard_operations;
  std::array<NamedOperation, standard.size() - 1 + extra_operations.size()> all = {};
  const auto is_kept = [](const NamedOperation& named) { return named.operation != core::Operation::value; };
  std::copy(extra_operations.begin(), extra_operations.end(),
            std::copy_if(standard.begin(), standard.end(), all.begin(), is_kept));
  return all;
}();

constexpr auto reserved_labels = std::to_array<ReservedLabel>({
    {"END", Transfer::end},
    {"RETURN", Transfer::return_value},
    {"FRETURN", Transfer::return_failure},
    {"NRETURN", Transfer::return_name},
    {"CONTINUE", Transfer::resume_failing},
    {"ABORT", Transfer::abort},
});

snobol4_family::ReaderOptions reader_options() {
  return {
      .syntax = {.spitbol_operators = true,
                 .chained_subscripts = true,
                 .eight_bit_letters = true,
                 .comment_marks = comment_marks,
                 .loose_gotos = true,
                 .expression_subjects = true,
                 .lenient_reals = true,
                 .strict_ends = true,
                 .at_sign_groups_right = true,
                 .evaluates_everything = true,
                 .distant_subscripts = true,
                 .numbers_end_of_code = true},
      .listing = {.describe_error = describe_listed_error},
      .numbers_blank_lines = true,
      .extended_controls = true,
      .refuses_lookalikes = true,
      .missing_end_message = "No END statement found in source file(s).",
      .limits_width = true,
      .numbers_last_semicolon = false,
      .unexpected_failure = unexpected_failure_function,
      .reword = reword_syntax_error,
  };
}

class Spitbol final : public Dialect {
 public:
  std::string_view name() const override { return "spitbol"; }
  std::string_view description() const override { return "Macro SPITBOL, after its x86-64 version 4.0f"; }
  std::vector<std::string_view> extensions() const override { return {}; }
  std::vector<std::string_view> likely_extensions() const override { return {".spt", ".sbl"}; }
  std::vector<std::string_view> command_names() const override { return {"sbl"}; }

  Policies policies() const override {
    return {
        .integers = {.syntax = NumberSyntax::lenient, .reals = true},
        .strings = {.longest = std::int64_t{1} << 24,
                    .trim_tabs = true,
                    .unequal_sets_are_error = true,
                    .repeats_patterns = true,
                    .replaces_only_with_text = true},
        .matching = {.allows_null_pass = true, .fetches_subject_late = true},
        .names = {.are_values = true, .swaps_case = true},
        .calls = {.builtin_argument_limit = std::numeric_limits<int>::max(),
                  .functions = operations,
                  .labels = reserved_labels},
        .input_output = {.input_verb = "INPUT", .output_verb = "OUTPUT"},
        .reporting = {.wording = general_wording,
                      .counts_only_under_limit = true,
                      .words_by_operation = true,
                      .end_enters_handler = false,
                      .handler_fails_operation = true,
                      .errors_end_evaluation = true,
                      .traces_trace_functions = true,
                      .return_is_goto = true,
                      .traces_before_output = true},
        .reals = {.from_negative_powers = true,
                  .in_remainders = true,
                  .as_counts = true,
                  .undefined_is_error = true,
                  .has_subnormals = false,
                  .exponent_after_fraction = true,
                  .powers_by_logarithm = true},
        .structures = {.needs_every_subscript = true,
                       .reading_adds_key = false,
                       .copies_anything = true,
                       .numbers_sort_first = true,
                       .shows_sizes = false},
    };
  }

  std::optional<std::vector<std::string>> explain_option(std::string_view word) const override {
    return spitbol::explain_option(word);
  }

  void prepare(Invocation& invocation, Policies& /*policies*/, engine::Host& host) const override {
    complete_invocation(invocation, host);
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return snobol4_family::read_program(std::move(source), options, reader_options());
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return std::make_unique<Runtime>(machine, parsed, reader_options().syntax);
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  ShellStyle shell() const override { return {.answers = true}; }

  const formatting::Splitter* splitter() const override {
    static const snobol4_family::Splitter instance(comment_marks, 0);
    return &instance;
  }
};

}  // namespace

const Dialect& dialect() {
  static const Spitbol instance;
  return instance;
}

}  // namespace snobol::spitbol
