#include "common/text/format.hpp"
#include "dialects/built_in.hpp"
#include "engine/public/channel.hpp"
#include "snobol/snobol.hpp"

namespace snobol {
namespace {

std::string describe_run_error(const engine::Outcome& outcome) {
  const engine::Location& place = outcome.location;
  const engine::Error& error = outcome.error;
  std::string message(error.wording.text);
  if (!error.hint.empty()) message += ": " + error.hint;
  return place.file_name().empty() ? message
                                   : snobol::format("{}:{}: {}", place.file_name(), place.position.line, message);
}

}  // namespace

RunError::RunError(const engine::Outcome& outcome)
    : std::runtime_error(describe_run_error(outcome)),
      number(outcome.error.wording.number),
      text(outcome.error.wording.text),
      hint(outcome.error.hint),
      file(outcome.location.file_name()),
      line(outcome.location.position.line) {}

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
                     } catch (const engine::Error&) {
                       throw;
                     } catch (const engine::Stop&) {
                       throw;
                     } catch (const std::exception& error) {
                       throw engine::Exception{Fault::illegal_argument, error.what()};
                     }
                   });
}

void Script::set(std::string_view variable, std::string_view text) {
  try {
    machine_->set(variable, machine_->make_string(text));
  } catch (const engine::Exception& error) {
    throw std::length_error(error.what());
  }
}

// Outside the dialect's range it is only text, as it would be if the program had read it.
void Script::set(std::string_view variable, std::int64_t number) {
  const IntegerPolicy& range = machine_->policies().integers;
  if (number < range.smallest || number > range.largest) return set(variable, std::to_string(number));
  machine_->set(variable, engine::Value::integer(number));
}

std::string Script::get(std::string_view variable) { return std::string(machine_->image(machine_->get(variable))); }

// What is still to be written is written here, so that a failure to do so is an error like any other.
template <typename Start>
engine::Outcome Script::execute(const Start& start) {
  if (std::exchange(is_running_, true)) throw std::logic_error("a script can't be run or called from its own function");
  const std::unique_ptr<bool, void (*)(bool*)> stop(&is_running_, [](bool* running) { *running = false; });
  engine::Outcome outcome = start();
  try {
    if (outcome.kind != engine::Outcome::Kind::error) machine_->files().flush_all();
  } catch (const engine::Error& error) {
    outcome.kind =
        error.fault == Fault::output_closed ? engine::Outcome::Kind::output_closed : engine::Outcome::Kind::error;
    outcome.error = error;
    outcome.error.wording = machine_->policies().reporting.wording(error.fault);
  }
  return outcome;
}

int Script::run() {
  const engine::Outcome outcome = execute([&] { return machine_->run(); });
  error_ = outcome.kind == engine::Outcome::Kind::error ? std::optional<RunError>(outcome) : std::nullopt;
  return machine_->finish(outcome);
}

std::optional<std::string> Script::call(std::string_view function, const std::vector<std::string>& arguments) {
  using Kind = engine::Outcome::Kind;
  const std::string result = " ";  // No program's text can name it.
  core::Expression call = core::call(machine_->policies().names.canonical(function), {});
  for (const std::string& argument : arguments) call.operands.push_back(core::string(argument));
  const core::Statement statement{.subject = core::variable(result), .replacement = std::move(call)};
  engine::Outcome outcome = execute([&] { return machine_->run_fragment({.statements = {statement}}); });
  if (outcome.kind == Kind::failed) return std::nullopt;
  if (outcome.kind == Kind::succeeded) {
    std::string text = get(result);
    machine_->set(result, {});
    return text;
  }
  if (outcome.kind != Kind::error) outcome.error.wording.text = "the program ended before the function returned";
  throw RunError(outcome);
}

}  // namespace snobol
