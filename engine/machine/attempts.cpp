#include "engine/machine/attempts.hpp"

#include "engine/machine/calls.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

std::vector<Value> listed_values(const Instruction& instruction) {
  std::vector<Value> values;
  for (const Value* value : std::span(instruction.list, instruction.count)) values.push_back(*value);
  return values;
}

Operation operation_with(Native native) {
  for (auto number = static_cast<unsigned>(Operation::none) + 1; number < 256; ++number) {
    if (native_for(static_cast<Operation>(number)) == native) return static_cast<Operation>(number);
  }
  return Operation::none;
}

// The arguments of a defined function or of an evaluation may be gone by the time that it returns, so they are left
// out.
Attempt attempted_call(const Instruction& call) {
  Attempt attempt{.function = call.symbol->name, .wants_name = call.opcode == Opcode::call_for_name};
  const Function* function = call.symbol->function;
  if (function != nullptr && function->form == Function::Form::field) attempt.operation = Operation::field;
  if (function == nullptr || function->form != Function::Form::builtin) return attempt;
  attempt.operation = function->operation;
  const bool names_function = attempt.operation == Operation::apply;
  if (is_pure(attempt.operation) || attempt.operation == Operation::item || names_function)
    attempt.operands = listed_values(call);
  attempt.operands.resize(std::max<std::size_t>(attempt.operands.size(), std::max(function->parameters, 0)));
  return attempt;
}

Attempt attempted_subscript(const Instruction& instruction, std::vector<Value> subscripts) {
  subscripts.insert(subscripts.begin(), *instruction.a);
  return {Operation::index, std::move(subscripts)};
}

Attempt attempt_of(const Instruction& instruction) {
  const auto binary = [&](Operation operation) { return Attempt{operation, {*instruction.a, *instruction.b}}; };
  switch (instruction.opcode) {
    case Opcode::add: return binary(Operation::add);
    case Opcode::subtract: return binary(Operation::subtract);
    case Opcode::multiply: return binary(Operation::multiply);
    case Opcode::divide: return binary(Operation::divide);
    case Opcode::remainder: return binary(Operation::remainder);
    case Opcode::equal: return binary(Operation::equal);
    case Opcode::not_equal: return binary(Operation::not_equal);
    case Opcode::less: return binary(Operation::less);
    case Opcode::less_or_equal: return binary(Operation::less_or_equal);
    case Opcode::greater: return binary(Operation::greater);
    case Opcode::greater_or_equal: return binary(Operation::greater_or_equal);
    case Opcode::join_two: return binary(Operation::concatenate);
    case Opcode::size:
    case Opcode::utf8_size: return {Operation::size, {*instruction.a}};
    case Opcode::operate: return {operation_with(instruction.native), listed_values(instruction)};
    case Opcode::concatenate:
    case Opcode::check_join:
    case Opcode::check_parts: return {Operation::concatenate, listed_values(instruction)};
    case Opcode::check_operands: return {static_cast<Operation>(instruction.live), listed_values(instruction)};
    case Opcode::splice: return {Operation::match_and_replace};
    case Opcode::load_element:
    case Opcode::store_element:
    case Opcode::name_element: return attempted_subscript(instruction, {*instruction.b});
    case Opcode::load_indexed:
    case Opcode::name_indexed: return attempted_subscript(instruction, listed_values(instruction));
    case Opcode::load_name:
    case Opcode::resolve_name: return {Operation::indirect};
    case Opcode::go_to_name: return {Operation::indirect, {*instruction.a}};
    case Opcode::go_to_code: return {Operation::label_code};
    case Opcode::store_name:
      if (instruction.a->type() != Type::keyword_name) return {};
      return {Operation::keyword_named, {*instruction.a, *instruction.b}};
    default: break;
  }
  if (instruction.opcode >= Opcode::call && instruction.opcode <= Opcode::call_for_name)
    return attempted_call(instruction);
  if (instruction.opcode < Opcode::match || instruction.opcode > Opcode::match_and_delete) return {};
  // Only their types can still be relied on.
  return {Operation::match, {*instruction.a, instruction.site == nullptr ? *instruction.b : Value()}};
}

}  // namespace

void word_error(State& state, Error& error) {
  if (!error.wording.text.empty()) return;
  if (state.dialect_runtime && state.policies.reporting.words_by_operation) {
    Attempt attempt = state.current != nullptr ? attempt_of(*state.current) : Attempt{};
    if (error.primitive != Operation::none)
      attempt = {.operation = error.primitive, .is_deferred = attempt.operation == Operation::match};
    error.wording = state.dialect_runtime->word_error(error, attempt);
  }
  if (error.wording.text.empty()) error.wording = state.policies.reporting.wording(error.fault);
}

}  // namespace snobol::engine
