#include "engine/public/templates.hpp"

#include "engine/compiler/compiler.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t most_templates = 1024;

Value& template_slot(State& state, std::string_view shape) {
  if (state.templates == nullptr || state.templates->entries.size() > most_templates) {
    state.templates = state.heap.objects.make<Table>();
  }
  const std::uint32_t entry = state.templates->entry_for(state.heap, state.heap.strings.make(shape));
  return state.templates->entries[entry].value;
}

}  // namespace

Value find_template(Machine& machine, std::string_view shape) { return template_slot(state_of(machine), shape); }

Value compile_template(Machine& machine, std::string_view shape, core::Expression expression, std::size_t arguments) {
  State& state = state_of(machine);
  const Value compiled = state.compiler->compile(std::move(expression), static_cast<std::uint32_t>(arguments));
  return template_slot(state, shape) = compiled;
}

Value evaluate_template(Machine& machine, Value compiled, Arguments arguments) {
  const Value transfer = machine.evaluate(compiled);
  for (const Value& argument : arguments) state_of(machine).handover.arguments.push_back(argument);
  return transfer;
}

}  // namespace snobol::engine
