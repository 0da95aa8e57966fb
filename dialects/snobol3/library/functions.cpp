// The functions relating to functions (3.6.2, 3.7.1) and function tracing (4.3.1).
#include <array>
#include <range/v3/algorithm/all_of.hpp>

#include "common/text/format.hpp"
#include "dialects/snobol3/library/primitives.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/syntax/grammar.hpp"

namespace snobol::snobol3 {
namespace functions {

using engine::Arguments;
using engine::Builtin;
using engine::Exception;
using engine::Machine;
using engine::TraceKind;
using engine::Value;
using Names = std::vector<std::string>;

bool is_explicit_name(std::string_view text) { return !text.empty() && ranges::all_of(text, is_name_character); }

// The items between commas, as names. Blank text has none.
Names split_names(const Machine& machine, std::string_view list) {
  Names names;
  if (trim(list).empty()) return names;
  machine.require_memory(2 * sizeof(std::string) * std::count(list.begin(), list.end(), ','));
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    names.push_back(machine.policies().names.canonical(trim(list.substr(start, end - start))));
    start = end + 1;
  }
  return names;
}

struct Form {
  std::string function;
  Names arguments;
};

// Takes F(A,B) apart, without looking at the arguments.
std::optional<Form> split_form(const Machine& machine, std::string_view text) {
  text = trim(text);
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')') || !is_explicit_name(text.substr(0, open))) {
    return std::nullopt;
  }
  return Form{machine.policies().names.canonical(text.substr(0, open)),
              split_names(machine, text.substr(open + 1, text.size() - open - 2))};
}

Value define(Machine& machine, Arguments arguments) {
  std::optional<Form> form = split_form(machine, machine.text(arguments[0]));
  Names locals = split_names(machine, machine.text(arguments[2]));
  if (!form || !ranges::all_of(form->arguments, is_explicit_name) || !ranges::all_of(locals, is_explicit_name)) {
    throw Exception{Fault::bad_prototype, "DEFINE takes a form such as F(A,B), a label, and local names such as C,D"};
  }
  std::string entry = machine.policies().names.canonical(machine.text(arguments[1]));
  if (entry.empty()) throw Exception{Fault::undefined_entry, "the second argument of DEFINE is the function's label"};
  if (!machine.is_label(entry)) {
    throw Exception{Fault::undefined_entry, snobol::format("no statement has the label {}", entry)};
  }
  const auto most = static_cast<std::size_t>(machine.policies().own_value(own_policy::max_arguments));
  if (most != 0 && form->arguments.size() + locals.size() > most) {
    throw Exception{Fault::bad_prototype,
                    snobol::format("{} arguments and local names are allowed; --set max-arguments=0 lifts that", most),
                    {.text = "TOO MANY ARGUMENTS IN A FUNCTION DEFINITION"}};
  }
  machine.runtime<Runtime>().set_first_name(form->function, form->function);
  machine.define(core::FunctionDeclaration{std::move(form->function), std::move(form->arguments), std::move(locals),
                                           std::move(entry)});
  return {};
}

Value make_synonym(Machine& machine, Arguments arguments) {
  const std::string name = machine.policies().names.canonical(machine.text(arguments[0]));
  const std::string original = machine.policies().names.canonical(machine.text(arguments[1]));
  if (name.empty() || original.empty() || !machine.is_function(original)) {
    throw Exception{Fault::undefined_function,
                    "OPSYN takes a new name, and then the name of a function that exists",
                    {.text = "IMPROPER ATTEMPT TO OPSYN A FUNCTION"}};
  }
  machine.make_synonym({name}, {original});
  auto& runtime = machine.runtime<Runtime>();
  runtime.set_first_name(name, runtime.first_name(original));
  return {};
}

Value call(Machine& machine, Arguments arguments) {
  const std::optional<Form> form = split_form(machine, machine.text(arguments[0]));
  const auto is_argument = [](std::string_view name) { return name.empty() || is_explicit_name(name); };
  if (!form || !ranges::all_of(form->arguments, is_argument)) {
    throw Exception{Fault::too_many_arguments, "CALL takes a call whose arguments are plain names, such as F(A,B)"};
  }
  std::vector<Value> values;
  for (const std::string& name : form->arguments) {
    values.push_back(name.empty() ? Value() : machine.fetch(machine.make_string(name)));
    if (values.back().is_failure()) return Value::failure();
  }
  return machine.call(form->function, values);
}

constexpr std::array trace_kinds = {TraceKind::call, TraceKind::return_value, TraceKind::builtin};

// The engine knows a primitive by the name in its call, and a defined function by the name in its definition.
Value traced_name(Machine& machine, TraceKind kind, const std::string& name) {
  return machine.make_string(kind == TraceKind::builtin ? name : machine.runtime<Runtime>().first_name(name));
}

Value trace(Machine& machine, Arguments arguments) {
  machine.set_keyword(engine::Keyword::trace, Value::integer(machine.policies().integers.largest));
  for (const std::string& name : split_names(machine, machine.text(arguments[0]))) {
    if (name.empty()) continue;
    if (machine.is_function(name)) {
      for (const TraceKind kind : trace_kinds) machine.trace(kind, traced_name(machine, kind, name));
    } else {
      machine.runtime<Runtime>().printer().write(name + " HAS NOT BEEN DEFINED AND WILL NOT BE TRACED", Sense::print);
    }
  }
  return {};
}

Value stop_trace(Machine& machine, Arguments arguments) {
  for (const std::string& name : split_names(machine, machine.text(arguments[0]))) {
    if (name.empty()) continue;
    for (const TraceKind kind : trace_kinds) machine.stop_trace(kind, traced_name(machine, kind, name));
  }
  return {};
}

constexpr auto all = std::to_array<Builtin>({
    {"DEFINE", 3, define, Builtin::Rebinds::function},
    {"OPSYN", 2, make_synonym, Builtin::Rebinds::function},
    {"CALL", 1, call},
    {"TRACE", 1, trace, Builtin::Rebinds::function},
    {"STOPTR", 1, stop_trace, Builtin::Rebinds::function},
});

}  // namespace functions

void define_function_functions(engine::Machine& machine) {
  for (const engine::Builtin& function : functions::all) machine.define(function);
}

}  // namespace snobol::snobol3
