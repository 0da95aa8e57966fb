#include "common/text/format.hpp"
#include "dialects/snobol4/library/runtime.hpp"
#include "dialects/snobol4_family/library/environment.hpp"

namespace snobol::snobol4 {
namespace {

Units& units_of(engine::Machine& machine) { return machine.runtime<Runtime>().units(); }

engine::Value integer_or_failure(std::optional<std::int64_t> number) {
  return number ? engine::Value::integer(*number) : engine::Value::failure();
}

template <Units::Direction direction>
engine::Value associate(engine::Machine& machine, engine::Arguments arguments) {
  return engine::Value::null_if(units_of(machine).associate(direction, arguments));
}

engine::Value end_file(engine::Machine& machine, engine::Arguments arguments) {
  units_of(machine).close(arguments[0]);
  return {};
}

engine::Value rewind(engine::Machine& machine, engine::Arguments arguments) {
  units_of(machine).rewind(arguments[0]);
  return {};
}

engine::Value backspace(engine::Machine& machine, engine::Arguments arguments) {
  engine::Channel* channel = units_of(machine).channel_of(arguments[0]);
  return engine::Value::null_if(channel != nullptr && channel->backspace());
}

// SET, and with a fourth argument SSET, which counts in blocks of that size.
engine::Value set_position(engine::Machine& machine, engine::Arguments arguments) {
  engine::Channel* channel = units_of(machine).channel_of(arguments[0]);
  const std::int64_t origin = machine.integer(arguments[2]);
  const std::int64_t scale = arguments.size() > 3 && !arguments[3].is_null() ? machine.integer(arguments[3]) : 1;
  std::int64_t offset = 0;
  if (__builtin_mul_overflow(machine.integer(arguments[1]), scale, &offset)) return engine::Value::failure();
  if (channel == nullptr || origin < 0 || origin > 2 || scale < 1) return engine::Value::failure();
  const auto position = channel->seek(offset, static_cast<engine::Origin>(origin));
  return position ? engine::Value::integer(*position / scale) : engine::Value::failure();
}

engine::Value find_unit(engine::Machine& machine, engine::Arguments /*arguments*/) {
  return integer_or_failure(units_of(machine).find_free());
}

engine::Value set_exit(engine::Machine& machine, engine::Arguments arguments) {
  const std::string label = machine.runtime<Runtime>().name_of(arguments[0]);
  if (!label.empty() && !machine.is_label(label)) {
    throw engine::Exception{Fault::illegal_argument, snobol::format("there is no label {}", label)};
  }
  return machine.make_string(machine.set_error_label(label));
}

engine::Value set_breakpoint(engine::Machine& machine, engine::Arguments arguments) {
  const std::int64_t number = machine.integer(arguments[0]);
  const bool marked = machine.integer(arguments[1]) != 0;
  if (number < 1 || number > machine.keyword(engine::Keyword::compiled_statements).as_integer()) {
    return engine::Value::failure();
  }
  return engine::Value::integer(machine.mark_statement(number, marked) ? 1 : 0);
}

engine::Value date(engine::Machine& machine, engine::Arguments arguments) {
  return snobol4_family::date_in_style(machine, arguments[0].is_null() ? 1 : machine.integer(arguments[0]));
}

engine::Value time(engine::Machine& machine, engine::Arguments /*arguments*/) {
  return engine::Value::real(machine.runtime<Runtime>().execution_milliseconds());
}

constexpr auto extra_builtins = std::to_array<engine::Builtin>({
    {"BACKSPACE", 1, backspace},
    {"BREAKPOINT", 2, set_breakpoint},
    {"COLLECT", 1, snobol4_family::collect},
    {"DATE", 1, date},
    {"ENDFILE", 1, end_file},
    {"INPUT", 4, associate<Units::Direction::input>, engine::Builtin::Rebinds::variable},
    {"IO_FINDUNIT", 1, find_unit},
    {"OUTPUT", 4, associate<Units::Direction::output>, engine::Builtin::Rebinds::variable},
    {"REWIND", 1, rewind},
    {"SET", 3, set_position},
    {"SETEXIT", 1, set_exit},
    {"SSET", 4, set_position},
    {"TIME", 1, time},
});

}  // namespace

void define_extra_functions(engine::Machine& machine) {
  for (const engine::Builtin& builtin : extra_builtins) machine.define(builtin);
}

}  // namespace snobol::snobol4
