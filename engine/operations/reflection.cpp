// The operations with which a program looks at and changes its own names and definitions.
#include "engine/machine/calls.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/machine/variables.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

const Function& definition_of(State& state, Value name, Function::Form form) {
  const Symbol* symbol = name.is_null() ? nullptr : find_symbol(state, name, false);
  if (symbol == nullptr || symbol->function == nullptr || symbol->function->form != form)
    throw Exception{Fault::illegal_argument};
  return *symbol->function;
}

// The number counts from 1, and is failure outside the list.
template <typename List, typename Name>
Value numbered_name(State& state, const List& list, Value number, const Name& name_of) {
  const std::size_t index = to_size(to_integer(state, number)) - 1;
  return index < list.size() ? name_for_program(state, name_of(list[index])) : Value::failure();
}

template <std::span<Symbol* const> (Function::*list)() const>
Value variable_of_function(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  return numbered_name(state, (definition_of(state, arguments[0], Function::Form::defined).*list)(), arguments[1],
                       [](const Symbol* variable) -> std::string_view { return variable->name; });
}

Value field_of_type(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  return numbered_name(state, definition_of(state, arguments[0], Function::Form::constructor).type->fields,
                       arguments[1], [](const std::string& field) -> std::string_view { return field; });
}

Value type_of_value(Machine& machine, Arguments arguments) {
  return shown_name(state_of(machine), type_name_of(arguments[0]));
}

Value first_if_different(Machine& /*machine*/, Arguments arguments) {
  return identical(arguments[0], arguments[1]) ? Value::failure() : arguments[0];
}

Value apply_function(Machine& machine, Arguments arguments) {
  if (arguments.empty()) throw Exception{Fault::undefined_function};
  Symbol* function = arguments.front().is_null() ? nullptr : find_symbol(state_of(machine), arguments.front(), false);
  if (function == nullptr) return machine.call(machine.text(arguments.front()), {});
  return hand_over(state_of(machine), *function, arguments.subspan(1));
}

Value unload_function(Machine& machine, Arguments arguments) {
  State& state = state_of(machine);
  if (Symbol* symbol = find_symbol(state, arguments[0], false)) bind_function(state, *symbol, nullptr);
  return {};
}

Value clear_variables(Machine& machine, Arguments /*arguments*/) {
  state_of(machine).symbols.for_each([](Symbol& symbol) { symbol.value = Value(); });
  return {};
}

const Symbol* existing_symbol(Machine& machine, Value name) {
  return name.is_null() ? nullptr : find_symbol(state_of(machine), name, false);
}

Value names_function(Machine& machine, Arguments arguments) {
  const Symbol* symbol = existing_symbol(machine, arguments[0]);
  return Value::null_if(symbol != nullptr && symbol->function != nullptr);
}

Value names_label(Machine& machine, Arguments arguments) {
  const Symbol* symbol = existing_symbol(machine, arguments[0]);
  return Value::null_if(symbol != nullptr && (symbol->label != nullptr || symbol->transfer == Transfer::end));
}

Value code_at_label(Machine& machine, Arguments arguments) {
  const Symbol* symbol = existing_symbol(machine, arguments[0]);
  if (symbol == nullptr || symbol->label == nullptr) return Value::failure();
  const Unit* unit = symbol->label->unit;
  return Value::reference(Type::code, unit, static_cast<std::size_t>(symbol->label - unit->statements.data()));
}

}  // namespace

std::span<const OperationEntry> reflective_operations() {
  using core::Operation;
  static constexpr auto entries = std::to_array<OperationEntry>({
      {Operation::argument, variable_of_function<&Function::parameter_symbols>},
      {Operation::local, variable_of_function<&Function::local_symbols>},
      {Operation::field, field_of_type},
      {Operation::datatype, type_of_value},
      {Operation::value, [](Machine& /*machine*/, Arguments arguments) { return arguments[0]; }},  // Gives a name.
      {Operation::indirect, [](Machine& machine, Arguments arguments) { return machine.fetch(arguments[0]); }},
      {Operation::interrogation, [](Machine& /*machine*/, Arguments /*arguments*/) { return Value(); }},
      {Operation::value_if_different, first_if_different},
      {Operation::apply, apply_function},
      {Operation::unload, unload_function},
      {Operation::clear, clear_variables},
      {Operation::is_function, names_function},
      {Operation::is_label, names_label},
      {Operation::label_code, code_at_label},
  });
  return entries;
}

}  // namespace snobol::engine
