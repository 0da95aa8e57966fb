#include "dialects/alc/dialect.hpp"

#include <array>

#include "dialects/alc/formatting/splitter.hpp"
#include "dialects/alc/library/commands.hpp"
#include "dialects/alc/library/snoops.hpp"
#include "dialects/alc/macro/linkage.hpp"
#include "dialects/alc/names.hpp"
#include "dialects/alc/reference.hpp"
#include "dialects/alc/syntax/reader.hpp"
#include "dialects/alc/translation/support.hpp"

namespace snobol::alc {
namespace {

constexpr std::int64_t sign_bit = std::int64_t{1} << 35;

constexpr auto reserved_labels = std::to_array<ReservedLabel>({{hidden::exit_label, Transfer::end}});

ErrorWording wording(Fault fault) {
  switch (fault) {
    case Fault::undefined_label: return {.text = "UNDEFINED SNOBOL ADDRESS"};
    case Fault::arithmetic: return {.text = "ARITHMETIC ERROR"};
    case Fault::null_name: return {.text = "NULL STRING USED AS A NAME"};
    default: return plain_wording(fault);
  }
}

class AppliedLogic final : public Dialect {
 public:
  std::string_view name() const override { return "alc"; }
  std::string_view description() const override { return "DEC / Applied Logic SNOBOL"; }
  std::vector<std::string_view> extensions() const override { return {".alc"}; }

  Policies policies() const override {
    return {
        .integers = {.smallest = -sign_bit,
                     .largest = sign_bit - 1,
                     .syntax = NumberSyntax::prefix,
                     .overflow = OnFault::wrap},
        .matching = {.negative_length_is_error = false},
        .names = {.significant = 6, .chain_marks = "@$"},
        .calls = {.labels = reserved_labels},
        .input_output = {.input_verb = ".ACCEPT", .output_verb = ".TYPE"},
        .reporting = {wording},
        .own = {{push_down_policy, 10'000'000}},
    };
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return read_program(source, options);
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    define_commands(machine);
    if (const auto* image = std::any_cast<macro::Image>(&parsed.program.attachment)) macro::link(machine, *image);
    return std::make_unique<Snoops>(machine);
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  ShellStyle shell() const override { return {.end_word = ".END"}; }
  const formatting::Splitter* splitter() const override { return &line_splitter(); }
};

}  // namespace

const Dialect& dialect() {
  static const AppliedLogic instance;
  return instance;
}

}  // namespace snobol::alc
