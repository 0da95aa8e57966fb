// Function tracing for the translator. In a program that traces, each function starts at a few statements that count
// the level, print the messages of section 4.3.1 and call its real body.
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"
#include "dialects/snobol3/translation/routines.hpp"

namespace snobol::snobol3::explanation {
namespace {

class TraceExplainer {
 public:
  TraceExplainer(Draft& draft, char quote) : draft_(draft), values_(draft), quote_(core::string({quote})) {
    for (const core::FunctionDeclaration& function : draft.program.functions)
      is_synonym_[function.name] |= is_made_up(function.entry);
  }

  void explain() {
    const std::int64_t longest = draft_.source.own_value(own_policy::max_trace);
    add_routines(draft_, routines::trace_messages, {{"truncates", longest != 0}, {"longest", longest}});
    visit_nodes(draft_.program, [&](Expression& node) {
      const std::string_view name = primitive_called(draft_, node);
      if (name == "TRACE" || name == "STOPTR") replace(node, switch_tracing(node, name == "TRACE"));
    });
    const std::size_t count = flags_.empty() ? 0 : draft_.program.functions.size();
    for (std::size_t index = 0; index < count; ++index) {
      if (is_programs(draft_.program.functions[index].name)) wrap_function(index);
    }
  }

 private:
  Expression switch_tracing(const Expression& call, bool on) {
    const auto warn = [&](std::string message) { draft_.warn("traces", call.position, std::move(message)); };
    const std::optional<std::string> list = known_text(values_, call.operands.front());
    if (!list) warn("the translation doesn't trace functions whose names are computed");
    std::vector<Expression> parts;
    for (const std::string& name : names_in(draft_, list.value_or(""))) {
      if (is_synonym_.contains(name)) {
        if (is_synonym_.at(name))
          warn(snobol::format("the trace of {} is worded differently in the translation", name));
        const auto flag = flags_.try_emplace(name, core::variable(snobol::format("#TRACED{}", flags_.size() + 1)));
        parts.push_back(setting(flag.first->second, core::integer(on ? 1 : 0)));
      } else if (on && (primitive_arguments(draft_, name) >= 0 || draft_.opaque)) {
        warn(snobol::format("the translation doesn't trace {}", name));
      } else if (on && !name.empty()) {
        parts.push_back(verb("WRITE_LINE", core::string(name + " HAS NOT BEEN DEFINED AND WILL NOT BE TRACED")));
      }
    }
    return joined(std::move(parts));
  }

  Expression quoted(const std::string& variable) const { return joined({quote_, core::variable(variable), quote_}); }

  Settings messages_of(const core::FunctionDeclaration& function) const {
    const auto event = [&](std::string_view word, std::string_view tail) {
      return core::string(snobol::format(" LEVEL {} OF {}{}", word, function.name, tail));
    };
    std::vector<Expression> call = {event("CALL", "(")};
    for (const std::string& parameter : function.parameters) {
      if (call.size() > 1) call.push_back(core::string(","));
      call.push_back(quoted(parameter));
    }
    call.push_back(core::string(")"));
    return {{"call_message", joined(std::move(call))},
            {"return_message", joined({event("RETURN", " = "), quoted(function.name)})},
            {"failure_message", event("FRETURN", "")}};
  }

  void wrap_function(std::size_t index) {
    const core::FunctionDeclaration function = draft_.program.functions[index];
    const std::string body = snobol::format("#INNER{}", index + 1);
    const auto flag = flags_.find(function.name);
    Settings settings = messages_of(function);
    settings.insert({{"name", function.name},
                     {"body", routine_named(body)},
                     {"is_traced", flag == flags_.end() ? Setting(false)
                                                        : operate(Operation::equal, flag->second, core::integer(1))}});
    Routine wrapper = renamed_routine(fit_routines(routines::traced_function, settings).front(),
                                      snobol::format("#TRACE{}", index + 1));
    draft_.program.functions[index].entry = wrapper.declaration.entry;
    draft_.add_function(wrapper.declaration, std::move(wrapper.body));
    draft_.program.functions.back() = {.name = body, .entry = function.entry};
  }

  Draft& draft_;
  Values values_;
  Expression quote_;
  std::map<std::string, bool> is_synonym_;   // For each of the program's functions.
  std::map<std::string, Expression> flags_;  // The variable that says whether a function is traced.
};

}  // namespace

void explain_tracing(Draft& draft, char quote) {
  if (calls_primitive(draft, {"TRACE", "STOPTR"})) TraceExplainer(draft, quote).explain();
}

}  // namespace snobol::snobol3::explanation
