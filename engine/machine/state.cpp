#include "engine/machine/state.hpp"

#include "common/dialect/defaults.hpp"
#include "engine/compiler/compiler.hpp"
#include "engine/machine/keywords.hpp"

namespace snobol::engine {

State::State(Host& system, Policies chosen, Invocation asked, Limits allowed)
    : smallest_integer(chosen.integers.smallest),
      integer_span(static_cast<std::uint64_t>(chosen.integers.largest) -
                   static_cast<std::uint64_t>(chosen.integers.smallest)),
      plain_names(chosen.names.significant == 0 && chosen.names.chain_marks.empty() && !chosen.names.swaps_case),
      system_host(system),
      policies(std::move(chosen)),
      invocation(std::move(asked)),
      limits(allowed),
      heap(
          allowed.memory, allowed.stress_collector, [this] { ask_for_attention(); }, policies.strings.utf8),
      compiler(std::make_unique<Compiler>(*this)),
      channels(system, allowed.memory / 4, policies.strings),
      diagnostics(channels.errors()) {
  reserve_end_by_default(policies);
  initialize_keywords(*this);
  for (const NamedOperation& function : policies.calls.functions)
    define(FunctionName{function.name}, function.operation);
  for (const ReservedLabel& label : policies.calls.labels) symbols.named(label.name)->transfer = label.transfer;
}

State::~State() = default;

const Instruction* running_instruction(const State& state) {
  const Instruction* instruction = state.current;
  const Frame* frame = state.frames.end();
  while (instruction != nullptr && instruction->statement == nullptr) {
    instruction = frame == state.frames.begin() ? nullptr : (--frame)->instruction;
  }
  return instruction;
}

Location location_of(const Statement* statement) {
  if (statement == nullptr) return {};
  return {&statement->unit->program->files, statement->source->position, statement->source->number};
}

Location location_of(const Instruction* instruction) {
  if (instruction == nullptr) return {};
  Location location = location_of(instruction->statement);
  if (instruction->line != 0) location.position = {location.position.file, instruction->line, instruction->column};
  return location;
}

}  // namespace snobol::engine
