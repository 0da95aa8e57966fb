#include "dialects/snobol4_family/library/reports.hpp"

#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/runtime.hpp"

namespace snobol::snobol4_family {
namespace {

std::string shown(engine::Machine& machine, engine::Value value) {
  return value.is_string() ? snobol::format("'{}'", value.view()) : std::string(machine.image(value));
}

std::string shown_list(engine::Machine& machine, std::span<const engine::Value> values) {
  std::string list;
  for (const engine::Value& value : values) list += (list.empty() ? "" : ",") + shown(machine, value);
  return list;
}

void print_values(engine::Machine& machine, std::string_view mark, const std::vector<engine::NamedValue>& values) {
  for (const auto& [name, value] : values) {
    machine.runtime<Runtime>().print(snobol::format("{}{} = {}", mark, name, shown(machine, value)));
  }
}

}  // namespace

ErrorWording standard_wording(Fault fault) {
  using enum Recovery;
  switch (fault) {
    case Fault::illegal_type: return {1, "Illegal data type", failure};
    case Fault::arithmetic: return {2, "Error in arithmetic operation", failure};
    case Fault::bad_subscript: return {3, "Erroneous array or table reference", failure};
    case Fault::null_name:
    case Fault::null_operand: return {4, "Null string in illegal context", failure};
    case Fault::undefined_function: return {5, "Undefined function or operation", failure};
    case Fault::bad_prototype: return {6, "Erroneous prototype", failure};
    case Fault::unknown_keyword: return {7, "Unknown keyword", failure};
    case Fault::not_a_variable: return {8, "Variable not present where required", failure};
    case Fault::undefined_entry: return {9, "Entry point of function not label", failure};
    case Fault::illegal_argument: return {10, "Illegal argument to primitive function", failure};
    case Fault::read_failed: return {11, "Reading error", failure};
    case Fault::illegal_unit: return {12, "Illegal I/O unit", failure};
    case Fault::too_many_types: return {13, "Limit on defined data types exceeded", failure};
    case Fault::negative_number: return {14, "Negative number in illegal context", failure};
    case Fault::string_overflow: return {15, "String overflow", failure};
    case Fault::pattern_overflow: return {16, "Overflow during pattern matching"};
    case Fault::return_from_top: return {18, "Return from level zero"};
    case Fault::goto_failed: return {19, "Failure during GOTO evaluation"};
    case Fault::out_of_memory: return {20, "Insufficient storage to continue"};
    case Fault::stack_overflow: return {21, "Stack overflow"};
    case Fault::statement_limit: return {22, "Limit on statement execution exceeded"};
    case Fault::object_too_large: return {23, "Object exceeds size limit"};
    case Fault::undefined_label: return {24, "Undefined or erroneous GOTO"};
    case Fault::too_many_arguments: return {25, "Incorrect number of arguments"};
    case Fault::erroneous_statement: return {28, "Execution of statement with compilation error"};
    default: return plain_wording(fault);
  }
}

std::string describe_trace(engine::Machine& machine, const engine::TraceEvent& event, const TraceWords& words) {
  using enum engine::TraceKind;
  const auto of_function = [&](std::string_view action) {
    return snobol::format("{} {} {} {} {}", words.level, event.level, action, words.of, event.name);
  };
  switch (event.kind) {
    case label: return snobol::format("{} {}", words.transfer, event.name);
    case keyword: return snobol::format("&{} = {}", event.name, shown(machine, event.value));
    case call: return snobol::format("{}({})", of_function(words.call), shown_list(machine, event.arguments));
    case return_value: return snobol::format("{} = {}", of_function("RETURN"), shown(machine, event.value));
    case return_name: return snobol::format("{} = {}", of_function("NRETURN"), shown(machine, event.value));
    case return_failure: return of_function("FRETURN");
    default: return snobol::format("{} = {}", event.name, shown(machine, event.value));
  }
}

void print_variables(engine::Machine& machine) { print_values(machine, "", machine.variables()); }

void print_keywords(engine::Machine& machine) { print_values(machine, "&", machine.assignable_keywords()); }

}  // namespace snobol::snobol4_family
