#include "dialects/snobol3/library/runtime.hpp"

#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"

namespace snobol::snobol3 {
namespace {

DeckFacts facts_of(const core::Program& program) {
  const auto* facts = std::any_cast<DeckFacts>(&program.attachment);
  return facts != nullptr ? *facts : DeckFacts{};
}

}  // namespace

ErrorWording wording(Fault fault) {
  switch (fault) {
    case Fault::erroneous_statement: return {.text = "ATTEMPT TO EXECUTE STATEMENT WITH COMPILATION ERROR"};
    case Fault::undefined_label: return {.text = "ATTEMPT TO TRANSFER TO AN UNDEFINED LABEL"};
    case Fault::string_overflow: return {.text = "STRING OVERFLOWED"};
    case Fault::stack_overflow:
    case Fault::pattern_overflow: return {.text = "INTERNAL BUFFER OVERFLOW"};
    case Fault::negative_number: return {.text = "ATTEMPT TO USE NEGATIVE LENGTH IN A VARIABLE"};
    case Fault::goto_failed: return {.text = "FUNCTION FAILED IN GO-TO FIELD"};
    case Fault::read_failed:
    case Fault::write_failed:
    case Fault::illegal_unit: return {.text = "ILLEGAL FILE OR FILE OPERATION"};
    case Fault::undefined_function: return {.text = "ATTEMPT TO CALL AN UNDEFINED FUNCTION"};
    case Fault::bad_prototype: return {.text = "IMPROPER DEFINITION OF A FUNCTION"};
    case Fault::undefined_entry: return {.text = "UNDEFINED OR NULL LABEL USED IN DEFINE STATEMENT"};
    case Fault::too_many_arguments: return {.text = "IMPROPER CALL OF A DEFINED FUNCTION"};
    case Fault::return_from_top: return {.text = "FUNCTION ENTERED OTHER THAN BY CALL"};
    case Fault::null_name: return {.text = "INDIRECT REFERENCE THROUGH THE NULL STRING"};
    case Fault::object_too_large:
    case Fault::out_of_memory: return {.text = "OUT OF SPACE"};
    default: return plain_wording(fault);
  }
}

// When the invocation puts the deck in front of standard input, it must not be read twice.
Runtime::Runtime(engine::Machine& machine, const Parsed& parsed)
    : machine_(machine),
      facts_(facts_of(parsed.program)),
      files_(machine, machine.invocation().input_after_end ? "" : parsed.data),
      started_(machine.host().elapsed_milliseconds()),
      dump_(machine.invocation().dump ? Dump::always : Dump::never) {
  machine.set("QUOTE", machine.make_string({&facts_.quote, 1}));
}

std::string Runtime::quoted(engine::Value value) const {
  return snobol::format("{0}{1}{0}", facts_.quote, machine_.text(value));
}

void Runtime::print_trace(LogicalFile& file, std::string_view message) const {
  const auto most = static_cast<std::size_t>(machine_.policies().own_value(own_policy::max_trace));
  if (most != 0 && machine_.policies().strings.size_of(message) > most) {
    file.write("** THE FOLLOWING TRACE OUTPUT HAS BEEN TRUNCATED", Sense::print);
    message = machine_.policies().strings.first(message, most);
  }
  file.write(message, Sense::print);
}

std::string Runtime::first_name(const std::string& name) const {
  const auto found = first_names_.find(name);
  return found == first_names_.end() ? name : found->second;
}

void Runtime::trace(const engine::TraceEvent& event) {
  using engine::TraceKind;
  std::string message = snobol::format("{} LEVEL ", event.level);
  if (event.kind == TraceKind::call || event.kind == TraceKind::builtin) {
    std::string arguments;
    for (const engine::Value& argument : event.arguments)
      arguments += (arguments.empty() ? "" : ",") + quoted(argument);
    message += snobol::format("CALL OF {}({})", event.name, arguments);
    if (event.kind == TraceKind::builtin) message += event.value.is_failure() ? " FAILED" : " = " + quoted(event.value);
  } else if (event.kind == TraceKind::return_failure) {
    message += snobol::format("FRETURN OF {}", event.name);
  } else {
    message += snobol::format("RETURN OF {} = {}", event.name, quoted(event.value));
  }
  print_trace(printer(), message);
}

std::string Runtime::describe_error(const engine::Outcome& outcome) {
  std::string text(outcome.error.wording.text);
  const std::int64_t longest = machine_.policies().strings.longest;
  if (outcome.error.fault == Fault::string_overflow && longest != 0) text += snobol::format(" {} CHARACTERS", longest);
  return snobol::format("{} IN STATEMENT {} AT LEVEL {}", text, outcome.location.statement, outcome.level);
}

void Runtime::finish(const engine::Outcome& outcome) {
  const bool error = outcome.kind == engine::Outcome::Kind::error;
  if (dump_ == Dump::always || (dump_ == Dump::after_error && error)) print_dump();
  if (machine_.invocation().statistics) print_statistics(outcome);
}

void Runtime::print_dump() {
  for (const auto& [name, value] : machine_.variables()) {
    printer().write(snobol::format("{} = {}", name, quoted(value)), Sense::print);
  }
}

void Runtime::print_statistics(const engine::Outcome& outcome) {
  const engine::Counters counters = machine_.counters();
  machine_.files().output()->flush();
  machine_.files().errors()->write(
      snobol::format("{} EXIT FROM SNOBOL AT LEVEL {}\n"
                     "SNOBOL RUN STATISTICS , NO. OF RULES EXECUTED = {} NO OF SCANNER ENTRIES = {}\n"
                     "STORAGE ALLOCATION STATISTICS -- {} STRINGS STORED, {} GARBAGE COLLECTION(S)\n"
                     "ELAPSED TIMES-COMPILER {:.0f} , INTERPRETER {:.0f} IN MS\n",
                     outcome.kind == engine::Outcome::Kind::error ? "ERROR" : "NORMAL", outcome.level,
                     counters.statements, counters.matches, machine_.variables().size(), counters.collections,
                     facts_.compile_milliseconds, run_milliseconds()));
}

}  // namespace snobol::snobol3
