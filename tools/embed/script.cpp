#include "dialects/built_in.hpp"
#include "snobol/snobol.hpp"

namespace snobol {

Script::Script(engine::Host& host, std::string_view dialect, std::string_view source, const ScriptOptions& options)
    : Script(host, built_in_dialects().named(dialect), source, options) {}

Script::Script(engine::Host& host, const Dialect& dialect, std::string_view source, const ScriptOptions& options) {
  ParseOptions reading{.policies = dialect.policies()};
  for (const std::string& setting : options.settings) apply_setting(reading.policies, setting);
  reading.invocation.program = options.name;
  reading.invocation.arguments = reading.invocation.command_line = options.arguments;
  reading.invocation.command_line.insert(reading.invocation.command_line.begin(), {"snobol", options.name});
  reading.read_file = [&host](const std::string& path) { return host.read_file(path); };
  dialect.prepare(reading.invocation, reading.policies, host);

  Parsed parsed = dialect.parse(std::make_shared<const SourceFile>(options.name, source), reading);
  if (has_errors(parsed.diagnostics)) {
    std::string text;
    for (const Diagnostic& diagnostic : parsed.diagnostics) text += render(diagnostic, parsed.program.files);
    throw CompileError(text);
  }
  machine_ = engine::Machine::create(host, reading.policies, reading.invocation, options.limits);
  machine_->start(dialect, std::move(parsed));
}

void Script::define(std::string_view name, int parameters, Function function) {
  machine_->define(name, parameters,
                   [function = std::move(function)](engine::Machine& machine, engine::Arguments arguments) {
                     std::vector<std::string> texts;
                     for (const engine::Value& argument : arguments) texts.emplace_back(machine.text(argument));
                     try {
                       const std::optional<std::string> result = function(texts);
                       return result ? machine.make_string(*result) : engine::Value::failure();
                     } catch (const std::exception& error) {
                       throw engine::Error{Fault::illegal_argument, error.what()};
                     }
                   });
}

void Script::set(std::string_view variable, std::string_view text) {
  try {
    machine_->set(variable, machine_->make_string(text));
  } catch (const engine::Error& error) {
    throw std::length_error(error.hint);
  }
}

// Outside the dialect's range it is only text, as it would be if the program had read it.
void Script::set(std::string_view variable, std::int64_t number) {
  const IntegerPolicy& range = machine_->policies().integers;
  if (number < range.smallest || number > range.largest) return set(variable, std::to_string(number));
  machine_->set(variable, engine::Value::integer(number));
}

std::string Script::get(std::string_view variable) { return std::string(machine_->image(machine_->get(variable))); }

int Script::run() { return machine_->finish(machine_->run()); }

}  // namespace snobol
