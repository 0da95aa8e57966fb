// The functions of traces, dumps and handlers of errors.
#include <range/v3/algorithm/contains.hpp>

#include "common/text/characters.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"

namespace snobol::spitbol {
namespace debugging {

using engine::Arguments;
using engine::Builtin;
using engine::Machine;
using engine::TraceKind;
using engine::Value;

// Only the type's first letter counts.
std::vector<TraceKind> kinds_of(Machine& machine, Value type, int error) {
  const std::string_view word = text_argument(machine, type, error);
  switch (word.empty() ? 'V' : to_upper(word.front())) {
    case 'A': return {TraceKind::access};
    case 'V': return {TraceKind::value};
    case 'C': return {TraceKind::call};
    case 'R': return {TraceKind::return_value};
    case 'F': return {TraceKind::call, TraceKind::return_value};
    case 'L': return {TraceKind::label};
    case 'K': return {TraceKind::keyword};
    default: raise_error(error);
  }
}

bool is_defined_by_program(Machine& machine, Value function) {
  try {
    machine.invoke(core::Operation::argument, {function, Value::integer(1)});
    return true;
  } catch (const engine::Error&) {
    return false;
  }
}

bool can_trace(Machine& machine, TraceKind kind, Value name) {
  constexpr auto keywords = std::to_array<std::string_view>({"ERRTYPE", "FNCLEVEL", "STCOUNT"});
  if (kind == TraceKind::value || kind == TraceKind::access) return name.is_text() || name.is_name();
  if (!is_text_or_name(name)) return false;
  if (kind == TraceKind::keyword) return ranges::contains(keywords, upper_case(machine.text(name)));
  return kind == TraceKind::label ? machine.is_label(machine.text(name)) : is_defined_by_program(machine, name);
}

Value start_trace(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) return {};
  const std::string function(text_argument(machine, arguments[3], 197));
  for (const TraceKind kind : kinds_of(machine, arguments[1], 199)) {
    if (!can_trace(machine, kind, arguments[0])) raise_error(198);
    machine.trace(kind, arguments[0], arguments[2], function);
  }
  return {};
}

Value stop_trace(Machine& machine, Arguments arguments) {
  for (const TraceKind kind : kinds_of(machine, arguments[1], 191)) {
    if (arguments[0].is_null() || !can_trace(machine, kind, arguments[0])) raise_error(190);
    machine.stop_trace(kind, arguments[0]);
  }
  return {};
}

Value dump(Machine& machine, Arguments arguments) {
  const std::int64_t level = integer_argument(machine, arguments[0], 88);
  if (level < 0) raise_error(89);
  machine.runtime<Runtime>().reports().dump(level);
  return {};
}

Value set_exit(Machine& machine, Arguments arguments) {
  const std::string label(text_argument(machine, arguments[0], 187));
  if (!label.empty() && !machine.is_label(label)) raise_error(187);
  const std::string before = machine.set_error_label(label);
  return before.empty() ? Value() : machine.name(machine.make_string(swapped_case(before)));
}

constexpr auto builtins = std::to_array<Builtin>({
    {"DUMP", 1, dump},
    {"SETEXIT", 1, set_exit},
    {"STOPTR", 2, stop_trace, Builtin::Rebinds::variable},
    {"TRACE", 4, start_trace, Builtin::Rebinds::variable},
});

}  // namespace debugging

void define_debugging(engine::Machine& machine) {
  for (const engine::Builtin& builtin : debugging::builtins) machine.define(builtin);
}

}  // namespace snobol::spitbol
