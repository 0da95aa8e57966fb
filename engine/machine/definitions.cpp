#include "engine/machine/definitions.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t most_record_types = 10000;

Function& new_function(State& state, Function::Form form, Symbol& name, int parameters) {
  Function& function = *state.heap.objects.make<Function>();
  function.form = form;
  function.name = &name;
  function.parameters = parameters;
  return function;
}

// A name of several characters is a function's even where an operator may stand.
Symbol& symbol_of(State& state, FunctionName name) {
  const bool is_operator = name.operands != 0 && name.text.size() == 1 && !is_alphanumeric(name.text.front());
  return is_operator ? operator_symbol(state, name.text.front(), name.operands) : symbol_for(state, name.text);
}

// A field shares its name with the same field of other types, and with the built-in function that reads a variable.
void define_field(State& state, Symbol& name, FieldPlace place) {
  constexpr std::size_t bytes_for_place = 48;
  const Function* old = name.function;
  const bool was_field = old != nullptr && old->form == Function::Form::field;
  Function& field =
      was_field && old->name == &name ? *name.function : new_function(state, Function::Form::field, name, 1);
  if (old != nullptr && old->operation == core::Operation::value) field.operation = old->operation;
  if (was_field && old != &field) field.places = old->places;
  field.places[place.type] = place.place;
  field.recent = place;
  field.charge.set(state.heap.budget, field.places.size() * bytes_for_place);
  bind_function(state, name, &field);
}

// Types are never freed, since records point at them.
const RecordType& find_or_add_type(State& state, RecordType wanted) {
  if (const auto found = state.record_types.find(wanted); found != state.record_types.end()) return *found;
  if (state.record_types.size() >= most_record_types) throw Exception{Fault::too_many_types};
  std::size_t bytes = 2 * sizeof(RecordType) + wanted.name.size() + wanted.fields.capacity() * sizeof(std::string);
  for (const std::string& field : wanted.fields) bytes += field.size();
  wanted.charge.set(state.heap.budget, bytes);
  return *state.record_types.insert(std::move(wanted)).first;
}

}  // namespace

Symbol& symbol_for(State& state, std::string_view name) {
  NamePolicy names = state.policies.names;
  names.fold_case = state.fold_case;
  return *state.symbols.named(names.canonical(name));
}

Symbol& operator_symbol(State& state, char symbol, int operands) {
  Symbol*& found = state.operator_cache[(static_cast<unsigned char>(symbol) & 0x7FU) + (operands == 1 ? 0 : 0x80)];
  if (found == nullptr) {
    found = &state.operators.emplace_back();
    found->name = symbol;
  }
  return *found;
}

void bind_function(State& state, Symbol& symbol, Function* function) {
  state.assumptions.before_binding(symbol, function);
  state.revoke_native(symbol.same_definition);
  symbol.function = function;
  symbol.pinned = true;
}

void bind_label(State& state, Symbol& symbol, const Statement* statement) {
  if (symbol.same_label.made) state.assumptions.before_moving_label(symbol);
  state.revoke_native(symbol.same_definition);
  symbol.label = statement;
}

void define_record_type(State& state, RecordType type) {
  const RecordType& kept = find_or_add_type(state, std::move(type));
  Symbol& name = *state.symbols.named(kept.name);
  Function& constructor = new_function(state, Function::Form::constructor, name, static_cast<int>(kept.fields.size()));
  constructor.type = &kept;
  bind_function(state, name, &constructor);
  std::size_t place = Record::first;
  for (const std::string& field : kept.fields) define_field(state, *state.symbols.named(field), {&kept, place++});
}

Value Machine::make_record(std::string_view type, Arguments fields) {
  State& state = state_of(*this);
  const RecordType& kept = find_or_add_type(state, {std::string(type), std::vector<std::string>(fields.size())});
  Record* record = Record::make(state.heap, &kept, static_cast<std::uint32_t>(fields.size()));
  std::copy(fields.begin(), fields.end(), record->fields().begin());
  return Value::reference(Type::record, record);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
Arguments Machine::fields_of(Value record) {
  return record.type() == Type::record ? record.as<Record>()->fields() : Arguments();
}

void Machine::define(const Builtin& builtin) {
  define(builtin.name, builtin.parameters, builtin.function);
  Function& function = *symbol_for(state_of(*this), builtin.name).function;
  function.rebinds = builtin.rebinds;
  function.may_wait = builtin.may_wait;
}

void Machine::define(std::string_view name, int parameters, std::function<Value(Machine&, Arguments)> function) {
  State& state = state_of(*this);
  Symbol& symbol = symbol_for(state, name);
  Function& builtin = new_function(state, Function::Form::builtin, symbol, parameters);
  builtin.native = std::move(function);
  bind_function(state, symbol, &builtin);
  // Where names are cut, a lowering may still call the function by its whole name.
  if (symbol.name.size() < name.size()) bind_function(state, *state.symbols.named(name), &builtin);
}

void Machine::define(const core::FunctionDeclaration& declaration) {
  State& state = state_of(*this);
  Symbol& name = symbol_for(state, declaration.name);
  Function& function =
      new_function(state, Function::Form::defined, name, static_cast<int>(declaration.parameters.size()));
  function.entry = declaration.entry.empty() ? &name : &symbol_for(state, declaration.entry);
  const std::size_t most_variables = 1 + declaration.parameters.size() + declaration.locals.size();
  function.charge.set(state.heap.budget, most_variables * sizeof(void*));
  function.variables.reserve(most_variables);
  if (state.policies.calls.saves_result) function.variables.push_back(&name);
  function.first_parameter = function.variables.size();
  for (const std::string& parameter : declaration.parameters)
    function.variables.push_back(&symbol_for(state, parameter));
  for (const std::string& local : declaration.locals) function.variables.push_back(&symbol_for(state, local));
  bind_function(state, name, &function);
}

void Machine::define(FunctionName name, core::Operation operation) {
  State& state = state_of(*this);
  Symbol& symbol = symbol_of(state, name);
  if (operation == core::Operation::none) return bind_function(state, symbol, nullptr);
  Function& builtin = new_function(state, Function::Form::builtin, symbol, core::operand_count(operation));
  builtin.operation = operation;
  builtin.native = native_for(operation);
  if (operation == core::Operation::data || operation == core::Operation::unload)
    builtin.rebinds = Builtin::Rebinds::function;
  bind_function(state, symbol, &builtin);
}

void Machine::make_synonym(FunctionName name, FunctionName original) {
  State& state = state_of(*this);
  bind_function(state, symbol_of(state, name), symbol_of(state, original).function);
}

bool Machine::is_function(std::string_view name) { return symbol_for(state_of(*this), name).function != nullptr; }

Builtin::Rebinds Machine::rebinds(std::string_view function) {
  const Function* definition = symbol_for(state_of(*this), function).function;
  return definition == nullptr ? Builtin::Rebinds::nothing : definition->rebinds;
}

bool Machine::is_label(std::string_view name) {
  const Symbol& symbol = symbol_for(state_of(*this), name);
  return symbol.label != nullptr || symbol.transfer == Transfer::end;
}

}  // namespace snobol::engine
