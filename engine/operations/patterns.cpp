// The operations that make patterns at run time.
#include "engine/machine/variables.hpp"
#include "engine/operations/concatenation.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

Value pattern_target(State& state, Value name) {
  return name.type() == Type::expression ? name : resolve_name(state, name);
}

template <Operation operation>
Value constant_pattern(Machine& machine, Arguments /*arguments*/) {
  return make_pattern(state_of(machine).heap, operation);
}

template <Operation operation>
Value primitive_pattern(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const Value argument =
      arguments[0].type() == Type::expression ? arguments[0] : primitive_argument(state, operation, arguments[0]);
  return argument.is_failure() ? argument : make_pattern(state.heap, operation, argument);
}

template <Operation operation>
Value enclosing_pattern(Machine& machine, Arguments arguments) {
  return make_pattern(state_of(machine).heap, operation, as_pattern_operand(state_of(machine), arguments[0]));
}

template <Operation operation>
Value naming_pattern(Machine& machine, Arguments arguments) {
  return make_pattern(state_of(machine).heap, operation, pattern_target(state_of(machine), arguments[0]));
}

// Compiled code gives the value to fall back on as well as the name.
Value recalling_pattern(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const Value name = resolve_name(state, arguments[0]);
  const Value value = arguments.size() > 1 ? arguments[1] : fetch(state, name);
  if (value.is_failure()) return value;
  return make_pattern(state.heap, Operation::back_reference, name, as_pattern_operand(state, value));
}

template <Operation operation>
Value capturing_pattern(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  const Value inner = as_pattern_operand(state, arguments[0]);
  return make_pattern(state.heap, operation, inner, pattern_target(state, arguments[1]));
}

Value alternate_patterns(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  if (arguments.empty()) return make_pattern(state.heap, Operation::fail);
  Value joined = as_pattern_operand(state, arguments.front());
  for (const Value& next : arguments.subspan(1)) {
    joined = make_pattern(state.heap, Operation::alternate, joined, as_pattern_operand(state, next));
  }
  return joined;
}

}  // namespace

std::span<const OperationEntry> pattern_operations() {
  using enum Operation;
  static constexpr auto entries = std::to_array<OperationEntry>({
      {alternate, alternate_patterns},
      {capture, capturing_pattern<capture>},
      {capture_at_once, capturing_pattern<capture_at_once>},
      {cursor, naming_pattern<cursor>},
      {back_reference, recalling_pattern},
      {shortest, constant_pattern<shortest>},
      {longest, constant_pattern<longest>},
      {rest, constant_pattern<rest>},
      {balanced, constant_pattern<balanced>},
      {Operation::fail, constant_pattern<Operation::fail>},
      {succeed, constant_pattern<succeed>},
      {abort, constant_pattern<abort>},
      {fence, constant_pattern<fence>},
      {replace_from, constant_pattern<replace_from>},
      {replace_to, constant_pattern<replace_to>},
      {length, primitive_pattern<length>},
      {position, primitive_pattern<position>},
      {right_position, primitive_pattern<right_position>},
      {tab, primitive_pattern<tab>},
      {right_tab, primitive_pattern<right_tab>},
      {any, primitive_pattern<any>},
      {not_any, primitive_pattern<not_any>},
      {span, primitive_pattern<span>},
      {break_at, primitive_pattern<break_at>},
      {break_extending, primitive_pattern<break_extending>},
      {repeat, enclosing_pattern<repeat>},
      {fenced, enclosing_pattern<fenced>},
  });
  return entries;
}

}  // namespace snobol::engine
