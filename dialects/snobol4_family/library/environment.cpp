#include "dialects/snobol4_family/library/environment.hpp"

#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace environment {

using engine::Machine;
using engine::Value;

enum class HostCall : std::int64_t { parameter, command, word, first_argument, environment };

engine::Value report_free_storage(engine::Machine& machine, engine::Arguments arguments) {
  const std::int64_t wanted = machine.integer(arguments[0]);
  if (wanted < 0) throw engine::Exception{Fault::negative_number};
  const auto free = static_cast<std::int64_t>(machine.free_memory());
  return free < wanted ? engine::Value::failure() : engine::Value::integer(free);
}

Value string_or_failure(Machine& machine, const std::optional<std::string>& text) {
  return text ? machine.make_string(*text) : Value::failure();
}

std::optional<int> run_command(Machine& machine, Value command) {
  machine.files().flush_all();
  const std::optional<int> status = machine.host().run_command(std::string(machine.text(command)));
  if (machine.host().take_interrupt()) throw engine::Exception{Fault::interrupted};
  return status;
}

// As C's `system` gives it: the exit status is in the second byte.
Value command_status(Machine& machine, Value command) {
  const auto status = run_command(machine, command);
  return status ? Value::integer(std::int64_t{*status} * 256) : Value::failure();
}

Value command_word(Machine& machine, Value place) {
  const std::vector<std::string>& words = machine.invocation().command_line;
  const std::int64_t index = machine.integer(place);
  if (index < 0 || index >= std::ssize(words)) return Value::failure();
  return machine.make_string(words[static_cast<std::size_t>(index)]);
}

}  // namespace environment

engine::Value collect(engine::Machine& machine, engine::Arguments arguments) {
  return machine.collect_and_call(environment::report_free_storage, arguments);
}

engine::Value date_in_style(engine::Machine& machine, std::int64_t style) {
  const std::tm now = machine.host().now().local;
  const int year = now.tm_year + 1900;
  const std::string day =
      style == 2 ? snobol::format("{}-{:02}-{:02}", year, now.tm_mon + 1, now.tm_mday)
                 : snobol::format("{:02}/{:02}/{:02}", now.tm_mon + 1, now.tm_mday, style == 0 ? year % 100 : year);
  return machine.make_string(snobol::format("{} {:02}:{:02}:{:02}", day, now.tm_hour, now.tm_min, now.tm_sec));
}

std::optional<engine::Value> ask_about_command(engine::Machine& machine, std::int64_t number, engine::Value argument) {
  using namespace environment;
  const Invocation& invocation = machine.invocation();
  switch (static_cast<HostCall>(number)) {
    case HostCall::parameter:
      return machine.make_string(invocation.parameter.empty() ? joined_words(invocation.arguments)
                                                              : invocation.parameter);
    case HostCall::command: return command_status(machine, argument);
    case HostCall::word: return command_word(machine, argument);
    case HostCall::first_argument:
      return Value::integer(std::ssize(invocation.command_line) - std::ssize(invocation.arguments));
    case HostCall::environment:
      return string_or_failure(machine, machine.host().environment(std::string(machine.text(argument))));
  }
  return std::nullopt;
}

engine::Value exit_to_command(engine::Machine& machine, engine::Arguments arguments) {
  using namespace environment;
  const auto status = arguments[0].is_string() ? run_command(machine, arguments[0]) : std::nullopt;
  if (!status) return Value::failure();
  machine.set_keyword(engine::Keyword::exit_code, Value::integer(*status));
  throw engine::Stop{};
}

std::string joined_words(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (&word == words.data() ? "" : " ") + word;
  return text;
}

}  // namespace snobol::snobol4_family
