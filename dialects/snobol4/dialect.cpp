#include "dialects/snobol4/dialect.hpp"

#include <algorithm>

#include "common/text/format.hpp"
#include "dialects/snobol4/include_library.hpp"
#include "dialects/snobol4/library/runtime.hpp"
#include "dialects/snobol4/library/system.hpp"
#include "dialects/snobol4/reference.hpp"
#include "dialects/snobol4/translation/support.hpp"
#include "dialects/snobol4_family/formatting/splitter.hpp"
#include "dialects/snobol4_family/library/functions.hpp"

namespace snobol::snobol4 {
namespace {

constexpr std::string_view run_with_errors_policy = "run-with-errors";
constexpr std::string_view spitbol_operators_policy = "spitbol-operators";
constexpr std::string_view lookalikes_policy = "lookalike-letters";

constexpr std::string_view comment_marks = "*#|;!";
constexpr std::size_t last_column = 1024;  // The last that CSNOBOL4 reads.

constexpr auto extra_operations = [] {
  using enum core::Operation;
  return std::to_array<NamedOperation>({
      {"ATAN", arc_tangent},
      {"BREAKX", break_extending},
      {"CHOP", chop},
      {"COS", cosine},
      {"EXP", exponential},
      {"FENCE", fenced},
      {"FREEZE", freeze},
      {"FUNCTION", is_function},
      {"LABEL", is_label},
      {"LABELCODE", label_code},
      {"LEQ", text_equal},
      {"LGE", text_greater_or_equal},
      {"LLE", text_less_or_equal},
      {"LLT", text_less},
      {"LN", logarithm},
      {"LNE", text_not_equal},
      {"LOG", logarithm},
      {"ORD", ordinal},
      {"REVERSE", reverse},
      {"RSORT", reverse_sort},
      {"SIN", sine},
      {"SORT", sort},
      {"SQRT", square_root},
      {"SUBSTR", substring},
      {"TAN", tangent},
      {"THAW", thaw},
      {"VDIFFER", value_if_different},
  });
}();

constexpr auto operations = [] {
  const auto& standard = snobol4_family::standard_operations;
  std::array<NamedOperation, standard.size() + extra_operations.size()> all = {};
  std::copy(extra_operations.begin(), extra_operations.end(), std::copy(standard.begin(), standard.end(), all.begin()));
  return all;
}();

constexpr auto reserved_labels = std::to_array<ReservedLabel>({
    {"END", Transfer::end},
    {"RETURN", Transfer::return_value},
    {"FRETURN", Transfer::return_failure},
    {"NRETURN", Transfer::return_name},
    {"CONTINUE", Transfer::resume_failing},
    {"SCONTINUE", Transfer::resume},
    {"ABORT", Transfer::abort},
});

std::string describe_listed_error(std::string_view file, std::uint32_t line, std::uint32_t /*column*/,
                                  std::string_view message) {
  return snobol::format("{}:{}: *** {}", file, line, message);
}

snobol4_family::ReaderOptions reader_options(const Policies& policies) {
  return {
      .syntax = {.spitbol_operators = policies.own_value(spitbol_operators_policy) != 0,
                 .chained_subscripts = true,
                 .eight_bit_letters = true,
                 .pdp10_spellings = true,
                 .comment_marks = comment_marks,
                 .goto_message = "Error in goto"},
      .listing = {.shows_last_number = true,
                  .on_request = true,
                  .folds_names = true,
                  .describe_error = describe_listed_error},
      .numbers_blank_lines = true,
      .extended_controls = true,
      .runs_with_errors = policies.own_value(run_with_errors_policy) != 0,
      .refuses_lookalikes = policies.own_value(lookalikes_policy) == 0,
      .missing_end_message = "Missing END statement",
      .own_library = include_library,
  };
}

class Snobol4 final : public Dialect {
 public:
  std::string_view name() const override { return "snobol4"; }
  std::string_view description() const override { return "SNOBOL4 as people write it today, after CSNOBOL4 2.3"; }
  std::vector<std::string_view> extensions() const override { return {".sno", ".spt", ".sbl"}; }

  Policies policies() const override {
    return {
        .integers = {.syntax = NumberSyntax::padded,
                     .overflow = OnFault::wrap,
                     .reals = true,
                     .negative_power_is_zero = true},
        .strings = {.trim_tabs = true, .negative_width_is_error = true},
        .matching = {.heuristics = true},
        .calls = {.functions = operations, .labels = reserved_labels},
        .input_output = {.input_verb = "INPUT", .output_verb = "OUTPUT"},
        .reporting = {.wording = error_wording, .counts_only_under_limit = true, .longest_shown_prototype = 20},
        .own = {{run_with_errors_policy, 0}, {spitbol_operators_policy, 1}, {lookalikes_policy, 0}},
    };
  }

  void prepare(Invocation& invocation, Policies& /*policies*/, engine::Host& host) const override {
    apply_environment(invocation, host);
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return snobol4_family::read_program(std::move(source), options, reader_options(options.policies));
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return std::make_unique<Runtime>(machine, parsed, reader_options(machine.policies()).syntax);
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  ShellStyle shell() const override { return {.answers = true}; }

  const formatting::Splitter* splitter() const override {
    static const snobol4_family::Splitter instance(comment_marks, last_column);
    return &instance;
  }
};

}  // namespace

const Dialect& dialect() {
  static const Snobol4 instance;
  return instance;
}

}  // namespace snobol::snobol4
