// Runs a program as `snobol run` does, and sends what it leaves.
#include "common/policy/settings.hpp"
#include "tools/check/check.hpp"
#include "tools/playground/module/job.hpp"
#include "tools/playground/module/match_recorder.hpp"

namespace snobol::playground {
namespace {

void report_compilation(Job& job, const Parsed& parsed) {
  const Invocation& invocation = job.options.invocation;
  std::string text;
  for (const Diagnostic& diagnostic : parsed.diagnostics) text += render(diagnostic, parsed.program.files);
  cli::save(invocation.error_file.empty() ? "/dev/stderr" : invocation.error_file, text);
  if (!invocation.listing.empty()) cli::save(invocation.listing, parsed.listing);
}

int execute(Job& job, Parsed parsed, MatchRecorder* recorder) {
  const std::unique_ptr<engine::Machine> machine =
      engine::Machine::create(job.host, job.options.policies, job.options.invocation, job.run.limits);
  if (job.run.unbuffered) machine->files().output()->set_unbuffered();
  if (job.run.traces_matches) match_trace::print_matches(*machine);
  if (recorder != nullptr) match_trace::narrate_matches(*machine, std::ref(*recorder));
  machine->start(job.dialect, std::move(parsed));
  engine::Outcome outcome = machine->run();
  check::explain_run_error(outcome, *machine, job.dialect, job.command.dialects, job.options);
  if (outcome.kind == engine::Outcome::Kind::error) {
    const Position place =
        outcome.location.file_name() == job.options.invocation.program ? outcome.location.position : Position();
    send_diagnostic({Severity::error, place, std::string(outcome.error.wording.text), outcome.error.hint});
  }
  return machine->finish(outcome);
}

int load_and_execute(Job& job, MatchRecorder* recorder) {
  if (job.run.debug || !job.run.emit.empty() || !job.run.statements.empty())
    throw UsageError("the module has no --debug, --emit or -e");
  ParseOptions& options = job.options;
  job.dialect.prepare(options.invocation, options.policies, job.host);
  options.listing = !options.invocation.listing.empty();
  Parsed parsed = cli::load_program(job.command, job.dialect, options);
  report_compilation(job, parsed);
  const bool erroneous = has_errors(parsed.diagnostics);
  const bool runs = options.invocation.execute && (parsed.runnable || (job.run.keep_going && erroneous));
  return runs ? execute(job, std::move(parsed), recorder) : erroneous ? 1 : 0;
}

}  // namespace

int run_program(Job& job) {
  const int status = load_and_execute(job, nullptr);
  for (const auto& [name, bytes] : job.workspace.memory.files()) Reply("file").add(name).add(bytes).send();
  return status;
}

int watch_matches(Job& job) {
  job.run.limits.optimize = false;
  MatchRecorder recorder(job.options.invocation.program);
  const int status = load_and_execute(job, &recorder);
  recorder.send_counts();
  return status;
}

}  // namespace snobol::playground
