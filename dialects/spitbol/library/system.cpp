// The functions of files, the clock and the operating system.
#include "common/text/format.hpp"
#include "dialects/snobol4_family/external/externals.hpp"
#include "dialects/snobol4_family/library/environment.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/library/runtime.hpp"

namespace snobol::spitbol {
namespace system_functions {

using engine::Arguments;
using engine::Builtin;
using engine::Machine;
using engine::Value;

Channels& channels_of(Machine& machine) { return machine.runtime<Runtime>().channels(); }

template <bool writes>
Value associate(Machine& machine, Arguments arguments) {
  return Value::null_if(channels_of(machine).associate(writes, arguments));
}

Value detach(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null() || !(arguments[0].is_text() || arguments[0].is_name())) raise_error(87);
  machine.associate_input(arguments[0], nullptr);
  machine.associate_output(arguments[0], nullptr);
  return {};
}

Value end_file(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) raise_error(97);
  channels_of(machine).close(arguments[0]);
  return {};
}

Value rewind(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) raise_error(173);
  if (!channels_of(machine).opened(arguments[0], 172, 174).seek(0, engine::Origin::start)) raise_error(175);
  return {};
}

Value backspace(Machine& machine, Arguments arguments) {
  channels_of(machine).opened(arguments[0], 316, 317).backspace();
  return {};
}

Value eject(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) {
    machine.files().output()->write("\f");
  } else {
    channels_of(machine).opened(arguments[0], 92, 93).write_line("\f");
  }
  return {};
}

// SPITBOL's figures about its memory: the step by which it grows, its limit, its start and end, the stack's size and
// present use, the size of a word, and the stack's greatest use. Addresses count from 0, and there is no such stack.
Value memory_figure(Machine& machine, std::int64_t which) {
  const std::size_t limit = machine.limits_asked().memory;
  const std::array<std::size_t, 8> figures = {
      1 << 20, limit, 0, limit - machine.free_memory(), 0, 0, sizeof(std::int64_t), 0};
  if (which < 0 || std::cmp_greater_equal(which, figures.size())) raise_error(254, "HOST(-1, N) takes 0 to 7");
  return Value::integer(static_cast<std::int64_t>(figures[static_cast<std::size_t>(which)]));
}

Value ask_host(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) return machine.make_string(machine.host().system_name() + ":snobol");
  const std::int64_t number = integer_argument(machine, arguments[0], 254);
  if (number == -1) return memory_figure(machine, integer_argument(machine, arguments[1], 254));
  if (number == 2) integer_argument(machine, arguments[1], 254);
  if ((number == 1 || number == 4) && text_argument(machine, arguments[1], 254).empty()) raise_error(254);
  const auto answer = snobol4_family::ask_about_command(machine, number, arguments[1]);
  if (!answer) raise_error(254, "HOST takes -1 to 4");
  return *answer;
}

Value exit_program(Machine& machine, Arguments arguments) {
  if (!arguments[0].is_text()) raise_error(104);
  if (machine.to_number(arguments[0])) raise_error(105, "save files and load modules are not supported");
  return snobol4_family::exit_to_command(machine, arguments);
}

ErrorWording word_external_argument(snobol4_family::Conversion wanted) {
  using enum snobol4_family::Conversion;
  if (wanted == none) return numbered_wording(326);
  return numbered_wording(wanted == string ? 39 : wanted == integer ? 40 : 265);
}

// Errors 138 to 141 are in the order of the flaws.
Value load(Machine& machine, Arguments arguments) {
  using snobol4_family::ExternalPrototype;
  const std::string_view file = text_argument(machine, arguments[1], 136);
  const ExternalPrototype prototype =
      snobol4_family::read_external_prototype(text_argument(machine, arguments[0], 137));
  if (prototype.flaw != ExternalPrototype::Flaw::none)
    raise_error(137 + static_cast<int>(prototype.flaw), snobol4_family::describe_flaw(prototype.flaw));
  machine.runtime<Runtime>().check_definable(prototype.name);
  try {
    snobol4_family::Externals::of(machine).load(machine, prototype, file, word_external_argument);
  } catch (const snobol4_family::LoadFailure& failure) {
    raise_error(142, snobol::format("cannot load {}: {}{}{}", prototype.name, failure.cause,
                                    failure.hint.empty() ? "" : "; ", failure.hint));
  }
  return {};
}

Value collect(Machine& machine, Arguments arguments) {
  integer_argument(machine, arguments[0], 73);
  return snobol4_family::collect(machine, arguments);
}

Value date(Machine& machine, Arguments arguments) {
  return snobol4_family::date_in_style(machine, integer_argument(machine, arguments[0], 330));
}

Value time(Machine& machine, Arguments /*arguments*/) {
  constexpr double nanoseconds_in_millisecond = 1e6;
  return Value::integer(
      static_cast<std::int64_t>(machine.runtime<Runtime>().execution_milliseconds() * nanoseconds_in_millisecond));
}

constexpr auto builtins = std::to_array<Builtin>({
    {"BACKSPACE", 1, backspace},
    {"COLLECT", 1, collect},
    {"DATE", 1, date},
    {"DETACH", 1, detach, Builtin::Rebinds::variable},
    {"EJECT", 1, eject},
    {"ENDFILE", 1, end_file},
    {"EXIT", 2, exit_program},
    {"HOST", 5, ask_host},
    {"INPUT", 3, associate<false>, Builtin::Rebinds::variable},
    {"LOAD", 2, load, Builtin::Rebinds::function},
    {"OUTPUT", 3, associate<true>, Builtin::Rebinds::variable},
    {"REWIND", 1, rewind},
    {"TIME", 1, time},
});

}  // namespace system_functions

void define_system_functions(engine::Machine& machine) {
  for (const engine::Builtin& builtin : system_functions::builtins) machine.define(builtin);
}

}  // namespace snobol::spitbol
