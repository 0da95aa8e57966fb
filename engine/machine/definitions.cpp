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
  Function& field = new_function(state, Function::Form::field, name, 1);
  field.newest = place;
  if (const Function* old = name.function) {
    if (old->operation == core::Operation::value) field.operation = old->operation;
    if (old->form == Function::Form::field) {
      field.others = old->others;
      field.others.push_back(old->newest);
      std::erase_if(field.others, [&](const FieldPlace& other) { return other.type == place.type; });
    }
  }
  bind_function(state, name, &field);
}

const RecordType& find_or_add_type(State& state, const RecordType& wanted) {
  for (const RecordType& type : state.record_types) {
    if (type.name == wanted.name && type.fields == wanted.fields) return type;
  }
  if (state.record_types.size() >= most_record_types) throw Error{Fault::too_many_types};
  return state.record_types.emplace_back(wanted);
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

void revoke(State& state, Assumption& assumption) {
  assumption.unsafe = true;
  if (!std::exchange(assumption.made, false)) return;
  state.stale = true;
  state.ask_for_attention();
}

// Code that calls a name evaluates its arguments, so it is wrong for a form that doesn't, however it was compiled.
void bind_function(State& state, Symbol& symbol, Function* function) {
  const auto is_form_of = [](const Function* one) { return one != nullptr && is_form(one->operation); };
  if (state.program != nullptr) {
    symbol.same_function.made |= is_form_of(function) || is_form_of(symbol.function);
    if (symbol.same_function.made) revoke(state, symbol.same_function);
  }
  symbol.function = function;
  symbol.pinned = true;
}

void bind_label(State& state, Symbol& symbol, const Statement* statement) {
  if (symbol.same_label.made) revoke(state, symbol.same_label);
  symbol.label = statement;
}

void define_record_type(State& state, const RecordType& type) {
  const RecordType& kept = find_or_add_type(state, type);
  Symbol& name = *state.symbols.named(kept.name);
  Function& constructor = new_function(state, Function::Form::constructor, name, static_cast<int>(kept.fields.size()));
  constructor.type = &kept;
  bind_function(state, name, &constructor);
  std::size_t place = Record::first;
  for (const std::string& field : kept.fields) define_field(state, *state.symbols.named(field), {&kept, place++});
}

void Machine::define(const Builtin& builtin) {
  define(builtin.name, builtin.parameters, builtin.function);
  symbol_for(state_of(*this), builtin.name).function->rebinds = builtin.rebinds;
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
