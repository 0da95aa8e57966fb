// The functions that define others. None may redefine a built-in one.
#include "common/text/characters.hpp"
#include "dialects/snobol4_family/external/externals.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"

namespace snobol::spitbol {
namespace definitions {

using engine::Arguments;
using engine::Builtin;
using engine::Machine;
using engine::Value;

// Blanks around a name don't count.
std::vector<std::string> listed_names(const Machine& machine, std::string_view list) {
  machine.require_memory(2 * sizeof(std::string) * list.size());
  std::vector<std::string> names;
  for (std::size_t comma = 0; comma != std::string_view::npos; list.remove_prefix(comma + 1)) {
    comma = list.find(',');
    names.emplace_back(trim(list.substr(0, comma)));
  }
  return names;
}

std::vector<std::string> without_nulls(std::vector<std::string> names) {
  std::erase(names, "");
  return names;
}

struct Prototype {
  std::string_view name;
  std::string_view inside;
  std::string_view after;
};

// DEFINE's errors and DATA's are in the same order, from `first_error` on.
Prototype read_prototype(Machine& machine, Value argument, int first_error) {
  const std::string_view text = text_argument(machine, argument, first_error);
  const std::size_t open = text.find('(');
  const std::size_t close = text.find(')', open);
  if (text.empty()) raise_error(first_error + 1);
  if (open == std::string_view::npos) raise_error(first_error + 2);
  const std::string_view name = trim(text.substr(0, open));
  if (name.empty()) raise_error(first_error + 3);
  if (close == std::string_view::npos) raise_error(first_error + 4);
  machine.runtime<Runtime>().check_definable(name);
  return {name, text.substr(open + 1, close - open - 1), text.substr(close + 1)};
}

Value define_function(Machine& machine, Arguments arguments) {
  const std::string entry(text_argument(machine, arguments[1], 86));
  const Prototype prototype = read_prototype(machine, arguments[0], 81);
  for (const auto kind :
       {engine::TraceKind::call, engine::TraceKind::return_value})  // They belong to the old function.
    machine.stop_trace(kind, machine.make_string(prototype.name));
  machine.define(core::FunctionDeclaration{.name = std::string(prototype.name),
                                           .parameters = without_nulls(listed_names(machine, prototype.inside)),
                                           .locals = without_nulls(listed_names(machine, prototype.after)),
                                           .entry = entry});
  return {};
}

Value define_type(Machine& machine, Arguments arguments) {
  const Prototype prototype = read_prototype(machine, arguments[0], 75);
  std::string plain = std::string(prototype.name) + '(';
  for (const std::string& field : listed_names(machine, prototype.inside)) {
    if (field.empty()) raise_error(80);
    machine.runtime<Runtime>().check_definable(field);
    plain += field + ',';
  }
  plain.back() = ')';
  return machine.invoke(core::Operation::data, {machine.make_string(plain)});
}

std::string function_name(Machine& machine, Value value, int error) {
  if (value.is_null()) raise_error(error);
  return std::string(text_argument(machine, value, error));
}

// Only an operator that has no meaning of its own can be given one.
Value make_synonym(Machine& machine, Arguments arguments) {
  auto& runtime = machine.runtime<Runtime>();
  const std::int64_t operands = integer_argument(machine, arguments[2], 152);
  if (operands < 0) raise_error(153);
  const std::string original = function_name(machine, arguments[1], 154);
  std::string name = function_name(machine, arguments[0], 155);
  if (operands == 0) {
    runtime.check_definable(name);
  } else {
    const std::string_view spare = operands == 1 ? "!%/#|" : "&@#%~";
    if (name.size() != 1 || spare.find(name.front()) == std::string_view::npos) raise_error(156);
    if (name == "!") name = "^";
  }
  machine.make_synonym({name, static_cast<int>(std::min<std::int64_t>(operands, 2))}, {original});
  return {};
}

Value unload(Machine& machine, Arguments arguments) {
  machine.runtime<Runtime>().check_definable(function_name(machine, arguments[0], 201));
  return snobol4_family::unload_function(machine, arguments);
}

// Its argument lists the variables to keep.
Value clear(Machine& machine, Arguments arguments) {
  const std::string_view list = text_argument(machine, arguments[0], 71);
  std::set<std::string> kept(protected_variables.begin(), protected_variables.end());
  for (const std::string& name : list.empty() ? std::vector<std::string>() : listed_names(machine, list)) {
    if (name.empty()) raise_error(72);
    kept.insert(machine.runtime<Runtime>().builder().folded(name));
  }
  const Value folds = machine.keyword(engine::Keyword::fold_case);
  machine.set_keyword(engine::Keyword::fold_case, Value::integer(0));  // Some may have been named without folding.
  for (const engine::NamedValue& variable : machine.variables()) {
    if (!kept.contains(variable.name)) machine.set(swapped_case(variable.name), {});
  }
  machine.set_keyword(engine::Keyword::fold_case, folds);
  return {};
}

constexpr auto builtins = std::to_array<Builtin>({
    {"CLEAR", 1, clear},
    {"DATA", 1, define_type, Builtin::Rebinds::function},
    {"DEFINE", 2, define_function, Builtin::Rebinds::function},
    {"OPSYN", 3, make_synonym, Builtin::Rebinds::function},
    {"UNLOAD", 1, unload, Builtin::Rebinds::function},
});

}  // namespace definitions

void define_definitions(engine::Machine& machine) {
  for (const engine::Builtin& builtin : definitions::builtins) machine.define(builtin);
}

}  // namespace snobol::spitbol
