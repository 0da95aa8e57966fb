#include "common/dialect/plugin.hpp"
#include "engine/public/plain_runtime.hpp"
using namespace snobol;
using core::string, core::variable;
const struct Swap : Dialect {
  std::string_view name() const override { return "swap"; }
  std::string_view description() const override { return "Rules of the form OLD=NEW, for each line of input"; }
  std::vector<std::string_view> extensions() const override { return {".swap"}; }
  Policies policies() const override { return {}; }
  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& /*options*/) const override {
    Parsed parsed{.program = {.files = {source}}};
    auto add = [&](core::Statement one) { parsed.program.statements.push_back(std::move(one)); };
    add({.label = "TOP", .subject = variable("S"), .replacement = variable("IN"), .on_failure = {{variable("END")}}});
    for (std::uint32_t number = 1; number <= source->last_line(); ++number) {
      const std::string rule(source->line(number));
      const std::size_t sign = rule.find('=');
      const std::string after = rule.substr(sign + 1);
      if (sign == std::string::npos) parsed.diagnostics.push_back({Severity::error, {0, number, 1}, "= is missing"});
      add({.subject = variable("S"), .pattern = string(rule.substr(0, sign)), .replacement = string(after)});
    }
    add({.subject = variable("OUT"), .replacement = variable("S"), .on_success = {{variable("TOP")}}});
    return parsed;
  }
  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& /*parsed*/) const override {
    machine.associate_input(machine.make_string("IN"), engine::make_line_source(machine.files().input()));
    machine.associate_output(machine.make_string("OUT"), engine::make_line_sink(machine.files().output()));
    return std::make_unique<engine::PlainRuntime>(machine, '"');
  }
} swap_dialect;
SNOBOL_PLUGIN(swap_dialect)
