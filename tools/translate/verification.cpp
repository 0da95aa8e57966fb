#include "tools/translate/verification.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "conformance/runner/diff.hpp"
#include "conformance/runner/files.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::translation {
namespace {

constexpr std::uintmax_t largest_copied_file = 64U << 20U;

// The files of a real folder, with the console of a MemoryHost.
class ScratchHost final : public engine::Host {
 public:
  ScratchHost(engine::MemoryHost& console, const std::filesystem::path& folder)
      : console_(console), files_(engine::make_system_host({.sandbox = true, .working_folder = folder.string()})) {}

  std::unique_ptr<engine::Stream> open_standard(engine::Standard which) override {
    return console_.open_standard(which);
  }
  std::unique_ptr<engine::Stream> open(const std::string& path, engine::OpenMode mode) override {
    return files_->open(path, mode);
  }
  std::unique_ptr<engine::Stream> open_temporary() override { return console_.open_temporary(); }
  std::string last_failure() const override { return files_->last_failure(); }
  bool remove(const std::string& path) override { return files_->remove(path); }
  bool rename(const std::string& from, const std::string& to) override { return files_->rename(from, to); }
  engine::FileKind kind_of(const std::string& path) override { return files_->kind_of(path); }
  std::vector<std::string> list(const std::string& folder) override { return files_->list(folder); }

 private:
  engine::MemoryHost& console_;
  std::unique_ptr<engine::Host> files_;
};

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

// The line that starts there; of a long one, the part around the place.
std::string shown_line(std::string_view text, std::size_t start, std::size_t place) {
  constexpr std::size_t most_shown = 200;
  if (start >= text.size()) return "(nothing more)";
  const std::size_t end = text.find('\n', start);
  const std::size_t first = place - start > most_shown / 2 ? place - most_shown / 2 : start;
  const std::string_view rest = text.substr(first, end - first);
  return snobol::format("{}'{}'{}{}", first == start ? "" : "...", conformance::printable(rest.substr(0, most_shown)),
                        rest.size() > most_shown ? "..." : "", end == std::string_view::npos ? " (no line end)" : "");
}

std::string differing_lines(std::string_view what, std::string_view original, std::string_view translation) {
  const std::string_view shared = {original.begin(), std::ranges::mismatch(original, translation).in1};
  const std::size_t start = shared.rfind('\n') + 1;
  return snobol::format("{} differs at line {}\n  original:    {}\n  translation: {}", what,
                        std::ranges::count(shared, '\n') + 1, shown_line(original, start, shared.size()),
                        shown_line(translation, start, shared.size()));
}

}  // namespace

Run run_in_memory(const Dialect& dialect, const Policies& policies, Parsed parsed, const Trial& trial) {
  engine::MemoryHost host(trial.input);
  for (const auto& [name, bytes] : trial.files) host.put_file(name, bytes);
  Run run = run_on(host, host, dialect, policies, std::move(parsed), trial);
  run.files = host.files();
  return run;
}

Run run_in_scratch_folder(const Dialect& dialect, const Policies& policies, Parsed parsed, const Trial& trial) {
  const conformance::ScratchFolder folder;
  for (const auto& [name, bytes] : trial.files) conformance::write_file(folder.path() / name, bytes);
  engine::MemoryHost console(trial.input);
  ScratchHost host(console, folder.path());
  Run run = run_on(host, console, dialect, policies, std::move(parsed), trial);
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    run.files[entry.path().filename().string()] = conformance::read_file(entry.path()).value_or("");
  }
  return run;
}

std::map<std::string, std::string> files_named_in(const std::filesystem::path& home, std::string_view text) {
  const std::string folded = upper_case(text);
  std::map<std::string, std::string> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(home, error)) {
    const std::string name = entry.path().filename().string();
    if (folded.find(upper_case(name)) == std::string::npos || entry.file_size(error) > largest_copied_file) continue;
    if (std::optional<std::string> bytes = conformance::read_file(entry.path())) files[name] = std::move(*bytes);
  }
  return files;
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
