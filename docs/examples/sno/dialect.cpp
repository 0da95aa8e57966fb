// Unix sno, Ken Thompson's variant of SNOBOL3, as a plugin: its policies, its two special names, and how the
// translator is to understand them.
#include <array>

#include "common/dialect/plugin.hpp"
#include "common/translation/draft.hpp"
#include "engine/public/plain_runtime.hpp"
#include "reader.hpp"

namespace sno {
namespace {

using namespace snobol;

constexpr auto reserved_labels =
    std::to_array<ReservedLabel>({{"return", Transfer::return_value}, {"freturn", Transfer::return_failure}});

ErrorWording wording(Fault fault) {
  switch (fault) {
    case Fault::illegal_type: return {.text = "bad integer string"};
    case Fault::undefined_label: return {.text = "attempt to transfer to non-label"};
    case Fault::too_many_arguments: return {.text = "parameters do not match"};
    default: return plain_wording(fault);
  }
}

void explain(translation::Draft& draft) {
  draft.associations = {{.variable = "syspit", .reader = "#READ_LINE"},
                        {.variable = "syspot", .writer = "#WRITE_LINE"}};
  draft.embed_data(/*input_follows=*/true);
}

constexpr std::string_view entries = R"(
variable syspit
: line = syspit
  Each use of this name reads a line of input, and fails at its end.
| end     syspot = syspit
< an echo
> an echo

variable syspot
: syspot = value
  Whatever is given to this name is printed as a line.
| end     syspot = "hello"
> hello
)";

class Sno final : public Dialect {
 public:
  std::string_view name() const override { return "sno"; }
  std::string_view description() const override { return "Unix sno, 1972"; }
  std::vector<std::string_view> extensions() const override { return {".sn"}; }

  Policies policies() const override {
    return {
        .integers = {.smallest = INT32_MIN, .largest = INT32_MAX, .overflow = OnFault::wrap},
        .matching = {.anchored = true},
        .names = {.fold_case = false},
        .calls = {.allows_extra_arguments = false, .labels = reserved_labels},
        .input_output = {.input_verb = "syspit", .output_verb = "syspot"},
        .reporting = {.wording = wording},
    };
  }

  // What follows the program is its first input.
  void prepare(Invocation& invocation, Policies& /*policies*/, engine::Host& /*host*/) const override {
    invocation.input_after_end = true;
  }

  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return read_program(source, options);
  }

  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& /*parsed*/) const override {
    machine.associate_input(machine.make_string("syspit"), engine::make_line_source(machine.files().input()));
    machine.associate_output(machine.make_string("syspot"), engine::make_line_sink(machine.files().output()));
    return std::make_unique<engine::PlainRuntime>(machine, '"');
  }

  const translation::Support* translation() const override { return &support_; }
  std::vector<std::string_view> reference() const override { return {entries}; }

 private:
  translation::PlainSupport support_{explain};
};

const Sno instance;

}  // namespace
}  // namespace sno

SNOBOL_PLUGIN(sno::instance)
