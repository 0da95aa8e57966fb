#include "dialects/snobol3/dialect.hpp"

#include <array>

#include "dialects/snobol3/formatting/splitter.hpp"
#include "dialects/snobol3/library/primitives.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/reference.hpp"
#include "dialects/snobol3/translation/support.hpp"

namespace snobol::snobol3 {
namespace {

constexpr std::int64_t largest_integer = 9'999'999'999;

constexpr auto shared_functions = std::to_array<NamedOperation>({
    {".EQ", core::Operation::equal},
    {".NE", core::Operation::not_equal},
    {".LT", core::Operation::less},
    {".LE", core::Operation::less_or_equal},
    {".GT", core::Operation::greater},
    {".GE", core::Operation::greater_or_equal},
    {".NUM", core::Operation::is_integer},
    {".REMDR", core::Operation::remainder},
    {"EQUALS", core::Operation::text_equal},
    {"UNEQL", core::Operation::text_not_equal},
    {"SIZE", core::Operation::size},
    {"TRIM", core::Operation::trim},
});

constexpr auto reserved_labels = std::to_array<ReservedLabel>({
    {"END", Transfer::end},
    {"RETURN", Transfer::return_value},
    {"FRETURN", Transfer::return_failure},
});

class Snobol3 final : public Dialect {
 public:
  std::string_view name() const override { return "snobol3"; }
  std::string_view description() const override { return "Bell SNOBOL3, IBM 7094, 1966"; }
  std::vector<std::string_view> extensions() const override { return {".s3"}; }

  Policies policies() const override {
    return {
        .integers = {.smallest = -largest_integer,
                     .largest = largest_integer,
                     .overflow = OnFault::fail,
                     .bad_operand = OnFault::fail,
                     .division_by_zero = OnFault::fail,
                     .remainder_follows_divisor = true},
        .strings = {.longest = 5461},
        .calls = {.allows_extra_arguments = false,
                  .builtin_argument_limit = 6,
                  .functions = shared_functions,
                  .labels = reserved_labels},
        .input_output = {.input_verb = "SYSPIT",
                         .output_verb = "SYSPOT",
                         .input_record = 84,
                         .pads_input = true,
                         .output_record = 126},
        .reporting = {wording},
        .own = {{own_policy::strict_columns, 0},
                {own_policy::carriage_control, 0},
                {own_policy::punch_record, 72},
                {own_policy::file_record, 84},
                {own_policy::max_arguments, 10},
                {own_policy::max_trace, 600},
                {own_policy::max_errors, 50}},
    };
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return compile_deck(std::move(source), options);
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    auto runtime = std::make_unique<Runtime>(machine, parsed);
    define_input_output(machine, runtime->files());
    define_function_functions(machine);
    define_system_functions(machine);
    return runtime;
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  const formatting::Splitter* splitter() const override { return &line_splitter(); }
};

}  // namespace

const Dialect& dialect() {
  static const Snobol3 instance;
  return instance;
}

}  // namespace snobol::snobol3
