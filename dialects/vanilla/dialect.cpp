#include "dialects/vanilla/dialect.hpp"

#include "common/text/format.hpp"
#include "dialects/snobol4_family/formatting/splitter.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/vanilla/library/command_line.hpp"
#include "dialects/vanilla/library/runtime.hpp"
#include "dialects/vanilla/reference.hpp"
#include "dialects/vanilla/translation/support.hpp"

namespace snobol::vanilla {
namespace {

constexpr auto reserved_labels = std::to_array<ReservedLabel>({
    {"END", Transfer::end},
    {"RETURN", Transfer::return_value},
    {"FRETURN", Transfer::return_failure},
    {"NRETURN", Transfer::return_name},
});

std::string describe_listed_error(std::string_view file, std::uint32_t line, std::uint32_t column,
                                  std::string_view message) {
  return snobol::format("{}({},{}) : Compilation error: {}", file, line, column, message);
}

constexpr snobol4_family::ReaderOptions reader_options = {
    .listing = {.describe_error = describe_listed_error},
    .runs_with_errors = true,
    .most_errors = 50,
    .last_column = 120,
    .missing_end_message = "No END statement in source file",
};

class Vanilla final : public Dialect {
 public:
  std::string_view name() const override { return "vanilla"; }
  std::string_view description() const override { return "Catspaw Vanilla SNOBOL4, MS-DOS"; }
  std::vector<std::string_view> extensions() const override { return {}; }

  Policies policies() const override {
    return {
        .integers = {.smallest = -32768, .largest = 32767, .negative_power_is_zero = true},
        .strings = {.longest = 5000},
        .matching = {.heuristics = true},
        .calls = {.functions = snobol4_family::standard_operations, .labels = reserved_labels},
        .input_output = {.input_verb = "INPUT",
                         .output_verb = "OUTPUT",
                         .input_record = 80,
                         .pads_input = true,
                         .output_record = 80},
        .reporting = {.wording = error_wording},
        .own = {{batch_policy, 0}},
    };
  }

  void prepare(Invocation& invocation, Policies& policies, engine::Host& host) const override {
    apply_command_line(invocation, policies, host);
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return snobol4_family::read_program(std::move(source), options, reader_options);
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return std::make_unique<Runtime>(machine, parsed, reader_options.syntax);
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  ShellStyle shell() const override { return {.answers = true}; }

  const formatting::Splitter* splitter() const override {
    static const snobol4_family::Splitter instance(reader_options.syntax.comment_marks, reader_options.last_column);
    return &instance;
  }
};

}  // namespace

const Dialect& dialect() {
  static const Vanilla instance;
  return instance;
}

}  // namespace snobol::vanilla
