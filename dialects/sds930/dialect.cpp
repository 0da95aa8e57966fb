#include "dialects/sds930/dialect.hpp"

#include <array>

#include "dialects/sds930/formatting/splitter.hpp"
#include "dialects/sds930/library/builtins.hpp"
#include "dialects/sds930/library/media.hpp"
#include "dialects/sds930/reference.hpp"
#include "dialects/sds930/syntax/reader.hpp"
#include "dialects/sds930/translation/support.hpp"

namespace snobol::sds930 {
namespace {

constexpr std::int64_t largest_integer = (1 << 23) - 1;

constexpr auto shared_functions = std::to_array<NamedOperation>({
    {".EQ", core::Operation::equal},
    {".NE", core::Operation::not_equal},
    {".LT", core::Operation::less},
    {".LE", core::Operation::less_or_equal},
    {".GT", core::Operation::greater},
    {".GE", core::Operation::greater_or_equal},
    {".EQUAL", core::Operation::text_equal},
    {".UNEQL", core::Operation::text_not_equal},
    {".NULL", core::Operation::text_equal},  // Its missing second argument is null.
    {".REV", core::Operation::reverse},
    {".SIZE", core::Operation::size},
});

constexpr auto reserved_labels = std::to_array<ReservedLabel>({
    {"END", Transfer::end},
    {"RETURN", Transfer::return_value},
    {"FRETURN", Transfer::return_failure},
});

class Sds930 final : public Dialect {
 public:
  std::string_view name() const override { return "sds930"; }
  std::string_view description() const override { return "SDS 930 Snobol, 1966"; }
  std::vector<std::string_view> extensions() const override { return {".sds"}; }

  Policies policies() const override {
    return {
        .integers = {.smallest = -largest_integer,
                     .largest = largest_integer,
                     .overflow = OnFault::fail,
                     .bad_operand = OnFault::fail,
                     .division_by_zero = OnFault::fail},
        .calls = {.saves_result = false,
                  .calls_first = true,
                  .allows_extra_arguments = false,
                  .functions = shared_functions,
                  .labels = reserved_labels},
        .input_output = {.input_verb = "LIN", .output_verb = "LOUT"},
    };
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return read_program(source, options);
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& /*parsed*/) const override {
    auto media = std::make_unique<Media>(machine);
    associate_media(machine, *media);
    define_builtins(machine);
    return media;
  }

  std::vector<std::string_view> reference() const override { return reference_texts(); }
  const translation::Support* translation() const override { return &translation_support(); }
  ShellStyle shell() const override { return {.has_executive = true}; }
  const formatting::Splitter* splitter() const override { return &line_splitter(); }
};

}  // namespace

const Dialect& dialect() {
  static const Sds930 instance;
  return instance;
}

}  // namespace snobol::sds930
