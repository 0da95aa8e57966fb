// Function tracing for the translator. In a program that traces, each function starts at a few statements that count
// the level, print the messages of section 4.3.1 and call its real body.
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"

namespace snobol::snobol3::explanation {
namespace {

using Flags = std::map<std::string, std::string>;  // The variable that says whether a function is traced, unmarked.

Expression switch_tracing(Draft& draft, const Values& values, Flags& flags, const Expression& call, bool on) {
  const std::optional<std::string> list = known_text(values, call.operands.front());
  if (!list) draft.warn(call.position, "the translation doesn't trace functions whose names are computed");
  std::vector<Expression> parts;
  for (const std::string& name : names_in(draft, list.value_or(""))) {
    if (draft.defines(name)) {
      const auto is_synonym = [&](const auto& function) { return function.name == name && is_made_up(function.entry); };
      if (ranges::any_of(draft.program.functions, is_synonym))
        draft.warn(call.position, snobol::format("the trace of {} is worded differently in the translation", name));
      const auto flag = flags.try_emplace(name, snobol::format("TRACED{}", flags.size() + 1)).first;
      parts.push_back(setting(core::variable('#' + flag->second), core::integer(on ? 1 : 0)));
    } else if (on && (primitive_arguments(draft, name) >= 0 || draft.opaque)) {
      draft.warn(call.position, snobol::format("the translation doesn't trace {}", name));
    } else if (on && !name.empty()) {
      parts.push_back(verb("WRITE_LINE", core::string(name + " HAS NOT BEEN DEFINED AND WILL NOT BE TRACED")));
    }
  }
  return joined(std::move(parts));
}

void wrap_function(Draft& draft, std::size_t index, const Flags& flags, char quote) {
  const core::FunctionDeclaration function = draft.program.functions[index];
  const auto quoted = [&](const std::string& name) {
    return snobol::format("{0} {1} {0}", noted_text({&quote, 1}), is_made_up(name) ? name.substr(1) : noted_name(name));
  };
  const auto report = [&](std::string_view event, const std::string& details) {
    if (!flags.contains(function.name)) return std::string();
    return snobol::format("equal({}, 1) REPORT((LEVEL + 0) {} {})", flags.at(function.name),
                          noted_text(snobol::format(" LEVEL {} OF {}", event, function.name)), details);
  };
  std::string arguments;
  for (const std::string& parameter : function.parameters)
    arguments += (arguments.empty() ? "" : " ',' ") + quoted(parameter);
  Routine wrapper =
      read_routines(snobol::format(R"(
* Counts the level of calls of {1}, and traces them.
function TRACE{0}()
        {2}
        LEVEL = LEVEL + 1
        INNER{0}() :F(FAILED)
        LEVEL = LEVEL - 1
        {3} :(RETURN)
FAILED  LEVEL = LEVEL - 1
        {4} :(FRETURN))",
                                   index + 1, function.name, report("CALL", "'(' " + arguments + " ')'"),
                                   report("RETURN", "' = ' " + quoted(function.name)), report("FRETURN", "")))
          .front();
  draft.program.functions[index].entry = wrapper.declaration.entry;
  draft.add_function(wrapper.declaration, std::move(wrapper.body));
  draft.program.functions.back() = {.name = snobol::format("#INNER{}", index + 1), .entry = function.entry};
}

}  // namespace

void explain_tracing(Draft& draft, char quote) {
  const std::int64_t most = draft.source.own_value(own_policy::max_trace);
  draft.add_routines(most == 0 ? "command REPORT(A) WRITE_LINE(A)"
                               : snobol::format(R"(
* Prints a trace message.
function REPORT(A)
        A ? position(0) (length({}) . A) length(1) :F(SHOW)
        WRITE_LINE('** THE FOLLOWING TRACE OUTPUT HAS BEEN TRUNCATED')
SHOW    WRITE_LINE(A) :(RETURN))",
                                                most));
  const Values values(draft);
  Flags flags;
  visit_nodes(draft.program, [&](Expression& node) {
    const std::string_view name = primitive_called(draft, node);
    if (name == "TRACE" || name == "STOPTR") replace(node, switch_tracing(draft, values, flags, node, name == "TRACE"));
  });
  const std::size_t count = flags.empty() ? 0 : draft.program.functions.size();
  for (std::size_t index = 0; index < count; ++index) {
    if (is_programs(draft.program.functions[index].name)) wrap_function(draft, index, flags, quote);
  }
}

}  // namespace snobol::snobol3::explanation
