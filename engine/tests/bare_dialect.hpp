// A machine with no front end, for tests that build core programs themselves.
#pragma once

#include "engine/machine/state.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::engine::testing {

class BareDialect : public Dialect {
 public:
  std::string_view name() const override { return "bare"; }
  std::string_view description() const override { return "no syntax and no library"; }
  std::vector<std::string_view> extensions() const override { return {}; }
  Policies policies() const override { return {}; }
  Parsed parse(std::shared_ptr<const SourceFile> /*source*/, const ParseOptions& /*options*/) const override {
    return {};
  }
  std::unique_ptr<Runtime> start(Machine& /*machine*/, const Parsed& /*parsed*/) const override {
    return std::make_unique<Runtime>();
  }
};

struct BareMachine {
  explicit BareMachine(Policies policies = {}, Limits limits = {})
      : machine(Machine::create(host, std::move(policies), {}, limits)) {
    machine->start(BareDialect(), {});
  }

  Outcome run(core::Statement statement) const { return machine->run_fragment({.statements = {std::move(statement)}}); }

  // The expression's image, or "failure" or "error".
  std::string evaluate(core::Expression expression) const {
    const Outcome outcome = run({.subject = core::variable("RESULT"), .replacement = std::move(expression)});
    if (outcome.kind == Outcome::Kind::succeeded) return std::string(machine->image(machine->get("RESULT")));
    return outcome.kind == Outcome::Kind::failed ? "failure" : "error";
  }

  State& state() const { return state_of(*machine); }

  MemoryHost host;
  std::unique_ptr<Machine> machine;
};

}  // namespace snobol::engine::testing
