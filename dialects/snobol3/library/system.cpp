// The system modes (appendix A, part D), the clock and the way out to the monitor.
#include <array>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/library/primitives.hpp"

namespace snobol::snobol3 {
namespace system_functions {

using engine::Arguments;
using engine::Machine;
using engine::Value;

// A mode is known by its first six letters: one word of the 7094.
Value mode(Machine& machine, Arguments arguments) {
  const std::string word = upper_case(trim_right(machine.text(arguments[0]).substr(0, 6)));
  if (word == "ANCHOR" || word == "UNANCH") {
    machine.set_keyword(engine::Keyword::anchor, Value::integer(word == "ANCHOR" ? 1 : 0));
  } else if (word == "INTEGE" || word == "TRUNCA") {
    machine.set_exact_division(word == "INTEGE");
  } else if (word == "DUMP" || word == "DUMPER") {
    machine.runtime<Runtime>().request_dump(word == "DUMP" ? Dump::always : Dump::after_error);
  } else if (word != "SYSTEM" && word != "ENDJOB") {  // These two chose what the monitor did after the run.
    machine.warn(snobol::format("there is no mode '{}'", machine.text(arguments[0])),
                 "the modes are ANCHOR, UNANCHOR, INTEGER, TRUNCATION, DUMP, DUMPERR, SYSTEM and ENDJOB");
  }
  return {};
}

template <bool anchored>
Value anchor(Machine& machine, Arguments /*arguments*/) {
  machine.anchor_this_statement(anchored);
  return {};
}

Value leave_for_monitor(Machine& machine, Arguments /*arguments*/) {
  machine.warn("SYSTEM returns to the monitor: the run ends here", {}, Severity::note);
  throw engine::Stop{};
}

Value time(Machine& machine, Arguments /*arguments*/) {
  const auto milliseconds = static_cast<std::int64_t>(machine.runtime<Runtime>().milliseconds());
  return machine.make_string(snobol::format("{:06}", milliseconds));
}

Value date(Machine& machine, Arguments /*arguments*/) {
  const std::tm today = machine.host().now().local;
  return machine.make_string(snobol::format("{:02}{:02}{:02}", today.tm_mon + 1, today.tm_mday, today.tm_year % 100));
}

constexpr auto all = std::to_array<engine::Builtin>({
    {"MODE", 1, mode},
    {"ANCHOR", 0, anchor<true>},
    {"UNANCH", 0, anchor<false>},
    {"SYSTEM", 1, leave_for_monitor},
    {"TIME", 0, time},
    {"DATE", 0, date},
});

}  // namespace system_functions

void define_system_functions(engine::Machine& machine) {
  for (const engine::Builtin& function : system_functions::all) machine.define(function);
}

}  // namespace snobol::snobol3
