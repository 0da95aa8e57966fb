#include "engine/public/templates.hpp"

#include "engine/compiler/compiler.hpp"
#include "engine/machine/variables.hpp"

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

// Indirections that have no operator in the text stand for its variables.
std::uint64_t find_variable_arguments(const core::Expression& expression) {
  std::uint64_t bits = 0;
  core::for_each_node(expression, [&](const core::Expression& node) {
    if (!node.is(core::Operation::indirect) || node.symbol != 0) return;
    const core::Expression& operand = node.operands.front();
    if (operand.is(core::Operation::argument) && operand.integer < 64) bits |= std::uint64_t{1} << operand.integer;
  });
  return bits;
}

}  // namespace

// A program most often evaluates the shape that it evaluated last.
Value find_template(Machine& machine, std::string_view shape) {
  State& state = state_of(machine);
  if (const Table* templates = state.templates; templates != nullptr && !templates->last_key.is_failure()) {
    const Table::Entry& last = templates->entries[templates->last_entry];
    if (last.key.view() == shape) return last.value;
  }
  return template_slot(state, shape);
}

Value compile_template(Machine& machine, std::string_view shape, core::Expression expression, std::size_t arguments) {
  State& state = state_of(machine);
  const std::uint64_t variables = find_variable_arguments(expression);
  const Value compiled = state.compiler->compile(std::move(expression), static_cast<std::uint32_t>(arguments));
  compiled.as<Unit>()->variable_arguments = variables;
  return template_slot(state, shape) = compiled;
}

// Variables are looked up now, as compiling the text would, since a call in it may change how names are folded.
Value evaluate_template(Machine& machine, Value compiled, Arguments arguments) {
  State& state = state_of(machine);
  const Value transfer = machine.evaluate(compiled);
  std::uint64_t variables = compiled.as<Unit>()->variable_arguments;
  for (const Value& argument : arguments) {
    state.handover.arguments.push_back((variables & 1) != 0 ? resolve_name(state, argument) : argument);
    variables >>= 1;
  }
  return transfer;
}

}  // namespace snobol::engine
