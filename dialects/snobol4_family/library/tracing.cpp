#include "common/text/characters.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/library/runtime.hpp"

namespace snobol::snobol4_family {
namespace {

using engine::TraceKind;

struct TraceType {
  std::string_view name;
  std::array<TraceKind, 2> kinds;
  std::size_t count;
};

constexpr auto trace_types = std::to_array<TraceType>({
    {"VALUE", {TraceKind::value}, 1},
    {"CALL", {TraceKind::call}, 1},
    {"RETURN", {TraceKind::return_value}, 1},
    {"FUNCTION", {TraceKind::call, TraceKind::return_value}, 2},
    {"LABEL", {TraceKind::label}, 1},
    {"KEYWORD", {TraceKind::keyword}, 1},
});

std::span<const TraceKind> kinds_of(engine::Machine& machine, engine::Arguments arguments, bool initials) {
  if (arguments[0].is_null()) throw engine::Exception{Fault::null_name};
  const std::string wanted = upper_case(machine.text(arguments[1]));
  for (const TraceType& type : trace_types) {
    if (wanted.empty() || wanted == type.name || (initials && wanted == type.name.substr(0, 1))) {
      return std::span(type.kinds).first(type.count);
    }
  }
  throw engine::Exception{Fault::illegal_argument,
                          "the types of trace are VALUE, CALL, RETURN, FUNCTION, LABEL and KEYWORD"};
}

template <bool initials>
engine::Value start_trace(engine::Machine& machine, engine::Arguments arguments) {
  const std::string function = machine.runtime<Runtime>().name_of(arguments[3]);
  for (const TraceKind kind : kinds_of(machine, arguments, initials)) {
    machine.trace(kind, arguments[0], arguments[2], function);
  }
  return {};
}

template <bool initials>
engine::Value stop_trace(engine::Machine& machine, engine::Arguments arguments) {
  for (const TraceKind kind : kinds_of(machine, arguments, initials)) {
    if (!machine.stop_trace(kind, arguments[0])) return engine::Value::failure();
  }
  return {};
}

}  // namespace

void define_tracing(engine::Machine& machine, bool initials) {
  constexpr auto rebinds = engine::Builtin::Rebinds::variable;
  machine.define({"TRACE", 4, initials ? start_trace<true> : start_trace<false>, rebinds});
  machine.define({"STOPTR", 2, initials ? stop_trace<true> : stop_trace<false>, rebinds});
}

}  // namespace snobol::snobol4_family
