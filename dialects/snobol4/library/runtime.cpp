#include "dialects/snobol4/library/runtime.hpp"

#include <numbers>

#include "common/text/format.hpp"
#include "dialects/snobol4/library/system.hpp"
#include "dialects/snobol4_family/external/externals.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/library/reports.hpp"

namespace snobol::snobol4 {
namespace {

using engine::Keyword;
using engine::Outcome;

constexpr auto extra_keywords = std::to_array<std::pair<std::string_view, Keyword>>({
    {"COMPNO", Keyword::compiled_statements},
    {"FATAL", Keyword::fatal},
    {"FATALLIMIT", Keyword::fatal_limit},
    {"FILE", Keyword::file},
    {"LASTFILE", Keyword::last_file},
    {"LASTLINE", Keyword::last_line},
    {"LINE", Keyword::line},
    {"STEXEC", Keyword::statements_executed},
});

void define_extra_keywords(engine::Machine& machine) {
  using engine::Value;
  for (const auto& [name, keyword] : extra_keywords) machine.name_keyword(name, keyword);
  machine.define_keyword("DIGITS", snobol4_family::make_unlimited_string(machine, "0123456789"), false);
  machine.define_keyword("FILL", machine.make_string(" "), true);
  machine.define_keyword("GCTIME", Value::real(0), false);
  machine.define_keyword("GTRACE", Value::integer(0), true);
  machine.define_keyword("MAXINT", Value::integer(machine.policies().integers.largest), false);
  machine.define_keyword("PI", Value::real(std::numbers::pi), false);
  if (machine.policies().strings.longest == 0) {
    machine.set_keyword(Keyword::longest_string, Value::integer(std::numeric_limits<std::uint32_t>::max()));
  }
}

}  // namespace

ErrorWording error_wording(Fault fault) {
  using enum Recovery;
  switch (fault) {
    case Fault::illegal_unit: return {12, "Illegal i/o unit", failure};
    case Fault::goto_failed: return {19, "Failure during goto evaluation", handler};
    case Fault::undefined_label: return {24, "Undefined or erroneous goto", handler};
    case Fault::too_many_arguments: return {25, "Incorrect number of arguments", handler};
    case Fault::write_failed: return {33, "Output error", failure};
    case Fault::interrupted: return {34, "User interrupt"};
    case Fault::not_in_handler: return {35, "Not in a SETEXIT handler", handler};
    case Fault::cannot_continue: return {39, "Cannot CONTINUE from FATAL error"};
    default: return snobol4_family::standard_wording(fault);
  }
}

Runtime::Runtime(engine::Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax)
    : snobol4_family::Runtime(machine, parsed, syntax), units_(machine, parsed.data) {
  define_extra_keywords(machine);
  define_extra_functions(machine);
  define_system_functions(machine);
  snobol4_family::define_tracing(machine, true);
}

void Runtime::trace(const engine::TraceEvent& event) {
  constexpr snobol4_family::TraceWords words = {"level", "call", "of", "transfer to"};
  const engine::Location& location = event.location;
  print(snobol::format("{}:{} stmt {}: {}, time = {:.3f}", location.file_name(), location.position.line,
                       location.statement, snobol4_family::describe_trace(machine(), event, words),
                       execution_milliseconds()));
}

std::string Runtime::describe_error(const Outcome& outcome) {
  const ErrorWording& wording = outcome.error.wording;
  return snobol::format("Error {} in statement {} at level {}: {}", wording.number, outcome.location.statement,
                        outcome.level, wording.text);
}

void Runtime::finish(const Outcome& outcome) {
  if (outcome.kind == Outcome::Kind::output_closed) return;
  if (machine().keyword(Keyword::dump).as_integer() != 0) print_dump();
  if (machine().invocation().statistics) report_statistics(outcome);
  snobol4_family::close_handles(machine());
}

void Runtime::print_dump() {
  print("\fDump of variables at termination\n\nNatural variables\n");
  snobol4_family::print_variables(machine());
  print("\nUnprotected keywords\n");
  snobol4_family::print_keywords(machine());
}

void Runtime::report_statistics(const Outcome& outcome) {
  const engine::Counters counters = machine().counters();
  const double milliseconds = execution_milliseconds();
  engine::Channel& errors = *machine().files().errors();
  const auto count = [&](std::uint64_t number, std::string_view what) {
    errors.write_line(snobol::format("{:15} {}", number, what));
  };
  const auto measure = [&](double amount, std::string_view what) {
    errors.write_line(snobol::format("{:15.3f} {}", amount, what));
  };
  if (outcome.kind != Outcome::Kind::error) {
    const engine::Location& location = outcome.location;
    errors.write_line(snobol::format("Normal termination at level {}\n{}:{}: Last statement executed was {}",
                                     outcome.level, location.file_name(), location.position.line, location.statement));
  }
  errors.write_line("SNOBOL4 statistics summary-");
  measure(compilation_milliseconds(), "ms. Compilation time");
  measure(milliseconds, "ms. Execution time");
  count(counters.statements, snobol::format("Statements executed, {} failed", counters.failures));
  count(counters.arithmetic, "Arithmetic operations performed");
  count(counters.matches, "Pattern matches performed");
  count(counters.collections, "Regenerations of dynamic storage");
  count(counters.reads, "Reads performed");
  count(counters.writes, "Writes performed");
  if (counters.statements == 0 || milliseconds <= 0) return;
  const auto statements = static_cast<double>(counters.statements);
  measure(milliseconds * 1e6 / statements, "ns. Average per statement executed");
  measure(statements / milliseconds, "Thousand statements per second");
}

}  // namespace snobol::snobol4
