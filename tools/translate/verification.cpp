#include "tools/translate/verification.hpp"

#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/mismatch.hpp>

#include "common/internal/printable.hpp"
#include "common/text/format.hpp"

namespace snobol::translation {
namespace {

// The line that starts there; of a long one, the part around the place.
std::string shown_line(std::string_view text, std::size_t start, std::size_t place) {
  constexpr std::size_t most_shown = 200;
  if (start >= text.size()) return "(nothing more)";
  const std::size_t end = text.find('\n', start);
  const std::size_t first = place - start > most_shown / 2 ? place - most_shown / 2 : start;
  const std::string_view rest = text.substr(first, end - first);
  return snobol::format("{}'{}'{}{}", first == start ? "" : "...", snobol::printable(rest.substr(0, most_shown)),
                        rest.size() > most_shown ? "..." : "", end == std::string_view::npos ? " (no line end)" : "");
}

std::string differing_lines(std::string_view what, std::string_view original, std::string_view translation) {
  const std::string_view shared = original.substr(0, ranges::mismatch(original, translation).in1 - original.begin());
  const std::size_t start = shared.rfind('\n') + 1;
  return snobol::format("{} differs at line {}\n  original:    {}\n  translation: {}", what,
                        ranges::count(shared, '\n') + 1, shown_line(original, start, shared.size()),
                        shown_line(translation, start, shared.size()));
}

}  // namespace

Run run_on(engine::Host& host, const engine::MemoryHost& console, const Dialect& dialect, const Policies& policies,
           Parsed parsed, const Trial& trial) {
  Run run;
  if (!parsed.runnable) return {.status = has_errors(parsed.diagnostics) ? 1 : 0};
  {
    const std::unique_ptr<engine::Machine> machine =
        engine::Machine::create(host, policies, trial.invocation, trial.limits);
    machine->start(dialect, std::move(parsed));
    const engine::Outcome outcome = machine->run();
    run.was_cut_off =
        outcome.kind == engine::Outcome::Kind::error && outcome.error.hint.find("--max-steps") != std::string::npos;
    run.status = machine->finish(outcome);
  }
  run.output = console.output();
  run.errors = console.errors();
  return run;
}

Run run_in_memory(const Dialect& dialect, const Policies& policies, Parsed parsed, const Trial& trial) {
  engine::MemoryHost host(trial.input);
  for (const auto& [name, bytes] : trial.files) host.put_file(name, bytes);
  Run run = run_on(host, host, dialect, policies, std::move(parsed), trial);
  run.files = host.files();
  return run;
}

std::optional<std::string> first_difference(const Run& original, const Run& translation) {
  if (original.output != translation.output) return differing_lines("the output", original.output, translation.output);
  if (original.status != translation.status) {
    return snobol::format("the exit status differs\n  original:    {}\n  translation: {}", original.status,
                          translation.status);
  }
  for (const auto& [name, bytes] : original.files) {
    const auto other = translation.files.find(name);
    if (other == translation.files.end()) return snobol::format("only the original leaves the file {}", name);
    if (other->second != bytes) return differing_lines("the file " + name, bytes, other->second);
  }
  for (const auto& [name, bytes] : translation.files) {
    if (!original.files.contains(name)) return snobol::format("only the translation leaves the file {}", name);
  }
  return std::nullopt;
}

}  // namespace snobol::translation
