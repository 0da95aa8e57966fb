#include "dialects/vanilla/library/runtime.hpp"

#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/library/reports.hpp"
#include "dialects/vanilla/library/command_line.hpp"

namespace snobol::vanilla {
namespace {

using engine::Arguments;
using engine::Builtin;
using engine::Outcome;

constexpr double milliseconds_in_a_tenth = 100;

engine::Value within_range(engine::Machine& machine, std::int64_t number) {
  return engine::Value::integer(std::min(number, machine.policies().integers.largest));
}

template <Units::Direction direction>
engine::Value associate(engine::Machine& machine, Arguments arguments) {
  return engine::Value::null_if(machine.runtime<Runtime>().units().associate(direction, arguments));
}

engine::Value end_file(engine::Machine& machine, Arguments arguments) {
  machine.runtime<Runtime>().units().close(arguments[0]);
  return {};
}

engine::Value report_free_storage(engine::Machine& machine, Arguments arguments) {
  constexpr std::size_t descriptor_bytes = 5;
  const std::int64_t wanted = machine.integer(arguments[0]);
  if (wanted < 0) throw engine::Exception{Fault::negative_number};
  const auto free = static_cast<std::int64_t>(machine.free_memory() / descriptor_bytes);
  return free < wanted ? engine::Value::failure() : within_range(machine, free);
}

engine::Value collect(engine::Machine& machine, Arguments arguments) {
  return machine.collect_and_call(report_free_storage, arguments);
}

engine::Value date(engine::Machine& machine, Arguments /*arguments*/) {
  const auto [now, milliseconds] = machine.host().now();
  return machine.make_string(snobol::format("{:02}-{:02}-{:02} {:02}:{:02}:{:02}.{:02}", now.tm_mon + 1, now.tm_mday,
                                            now.tm_year % 100, now.tm_hour, now.tm_min, now.tm_sec, milliseconds / 10));
}

engine::Value time(engine::Machine& machine, Arguments /*arguments*/) {
  return within_range(machine, machine.runtime<Runtime>().execution_tenths());
}

constexpr auto builtins = std::to_array<Builtin>({
    {"COLLECT", 1, collect},
    {"DATE", 1, date},
    {"ENDFILE", 1, end_file},
    {"INPUT", 4, associate<Units::Direction::input>, Builtin::Rebinds::variable},
    {"OUTPUT", 4, associate<Units::Direction::output>, Builtin::Rebinds::variable},
    {"TIME", 1, time},
});

}  // namespace

ErrorWording error_wording(Fault fault) {
  ErrorWording wording = snobol4_family::standard_wording(fault);
  if (fault == Fault::pattern_overflow) wording.recovery = Recovery::failure;
  if (fault == Fault::interrupted) wording.text = "Interrupted";
  return wording;
}

Runtime::Runtime(engine::Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax)
    : snobol4_family::Runtime(machine, parsed, syntax), units_(machine, parsed.data) {
  for (const Builtin& builtin : builtins) machine.define(builtin);
  snobol4_family::define_tracing(machine, false);
  machine.define_keyword("PARM", snobol4_family::make_unlimited_string(machine, machine.invocation().parameter), false);
}

std::int64_t Runtime::execution_tenths() const {
  return static_cast<std::int64_t>(execution_milliseconds() / milliseconds_in_a_tenth);
}

void Runtime::trace(const engine::TraceEvent& event) {
  constexpr snobol4_family::TraceWords words = {"LEVEL", "CALL", "OF", "TRANSFER TO"};
  print(snobol::format("     STATEMENT {}: {},TIME = {}", event.location.statement,
                       snobol4_family::describe_trace(machine(), event, words), execution_tenths()));
}

std::string Runtime::describe_error(const Outcome& outcome) {
  const ErrorWording& wording = outcome.error.wording;
  const std::string place = snobol::format("statement {} at level {}", outcome.location.statement, outcome.level);
  if (wording.number == 0) return snobol::format("{} in {}", wording.text, place);
  return snobol::format("Error {}, {}. In {}", wording.number, wording.text, place);
}

void Runtime::finish(const Outcome& outcome) {
  if (outcome.kind == Outcome::Kind::output_closed) return;
  announce_end(outcome);
  if (machine().keyword(engine::Keyword::dump).as_integer() != 0) print_dump();
  if (machine().invocation().statistics) announce_statistics();
}

bool Runtime::is_batch() const { return machine().policies().own_value(batch_policy) != 0; }

void Runtime::announce(std::string_view line) {
  if (is_batch()) return print(line);
  machine().files().errors()->write_line(line);
}

// An error has had its diagnostic, and is repeated only for a batch job's output.
void Runtime::announce_end(const Outcome& outcome) {
  const engine::Location& location = outcome.location;
  const std::string place = snobol::format("{}({})", location.file_name(), location.position.line);
  if (outcome.kind != Outcome::Kind::error) {
    if (!machine().invocation().statistics) return;
    announce("");
    announce(snobol::format("Normal termination at level {}", outcome.level));
    announce(snobol::format("{} : Last statement executed was {}", place, location.statement));
  } else if (is_batch()) {
    announce("");
    announce("");
    announce(snobol::format("{} : Error {}, {}", place, outcome.error.wording.number, outcome.error.wording.text));
    announce(snobol::format("In statement {} at level {}", location.statement, outcome.level));
  }
}

void Runtime::print_dump() {
  for (const std::string_view line : {"", "", "Dump of variables at termination", "", "Natural variables"}) print(line);
  snobol4_family::print_variables(machine());
  print("");
  print("Unprotected keywords");
  snobol4_family::print_keywords(machine());
}

void Runtime::announce_statistics() {
  const engine::Counters counters = machine().counters();
  const auto compilation = static_cast<std::int64_t>(compilation_milliseconds() / milliseconds_in_a_tenth);
  announce("");
  announce("SNOBOL4 statistics summary-");
  announce(snobol::format("{} tenths of a second compilation time", compilation));
  announce(snobol::format("{} tenths of a second execution time", execution_tenths()));
  announce(snobol::format("{} statements executed, {:6} failed", counters.statements, counters.failures));
  announce(snobol::format("{} arithmetic operations performed", counters.arithmetic));
  announce(snobol::format("{} pattern matches performed", counters.matches));
  announce(snobol::format("{} regenerations of dynamic storage", counters.collections));
  announce(snobol::format("{} reads performed", counters.reads));
  announce(snobol::format("{} writes performed", counters.writes));
}

}  // namespace snobol::vanilla
