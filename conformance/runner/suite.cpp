#include "conformance/runner/suite.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <stdexcept>
#include <thread>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "conformance/runner/report.hpp"
#include "conformance/runner/shell_words.hpp"
#include "engine/public/host.hpp"

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_jobs = 128;  // Each holds a few of the 1,024 descriptors that a process usually has.

bool write_now(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

// One line on a terminal, rewritten after each case and wiped at the end.
class Progress {
 public:
  Progress(std::FILE* stream, std::size_t total)
      : terminal_(::isatty(::fileno(stream)) != 0 ? stream : nullptr), total_(total) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { show(""); }

  void add(Verdict verdict) {
    const std::lock_guard lock(mutex_);
    counts_.add(verdict);
    show(snobol::format("[{}/{}] {}", counts_.total(), total_, counts_.text()));
  }

 private:
  void show(std::string_view line) const {
    if (terminal_ != nullptr) write_now(terminal_, snobol::format("\r{}\x1b[K", line));
  }

  std::FILE* terminal_;
  std::size_t total_;
  std::mutex mutex_;
  Tally counts_;
};

// Cases run in other folders, where a path relative to ours would mean nothing.
std::string anchored_command(std::string_view command) {
  command = trim_left(command);
  std::string_view rest = command;
  const std::string first = take_word(rest);
  std::error_code ignored;
  if (first.find('/') == std::string::npos || !fs::is_regular_file(first, ignored)) return std::string(command);
  return join_words({fs::absolute(first).string()}).append(rest);
}

Implementation implementation_for(const SuiteOptions& options) {
  if (!options.implementation.empty() && options.implementation.find("{}") == std::string::npos) {
    throw std::runtime_error("the --impl command needs {} where the program's name goes, as in 'sbl -b {}'");
  }
  if (options.time_limit.count() <= 0) throw std::runtime_error("the time limit must be more than zero");
  for (const std::string& lack : options.lacks) {
    if (lack != "commands" && lack != "devices" && lack != "modules")
      throw std::runtime_error(snobol::format("--without takes commands, devices or modules, not '{}'", lack));
  }
  const bool is_path = options.executable.find('/') != std::string::npos;
  return {.executable = is_path ? fs::absolute(options.executable).string() : options.executable,
          .run_options = options.run_options,
          .command = anchored_command(options.implementation),
          .time_limit = options.time_limit,
          .lacks = options.lacks};
}

std::vector<Case> cases_for(const SuiteOptions& options, const DialectRegistry& registry) {
  std::error_code ignored;
  if (options.paths.empty() && !fs::is_directory(options.default_suite, ignored)) {
    throw std::runtime_error("the project's own suite was not found; name a folder of cases");
  }
  const std::vector<std::string> paths = options.paths.empty() ? std::vector{options.default_suite} : options.paths;
  std::vector<Case> cases = find_cases(paths, options.dialect, registry);
  if (cases.empty()) {
    throw std::runtime_error("no cases in " + join_words(paths) + "; a case is a program with a .ref file beside it");
  }
  return cases;
}

std::vector<Grade> grade_all(const std::vector<Case>& cases, const Implementation& implementation,
                             const SuiteOptions& options) {
  const HeldInterrupts held;  // Ctrl-C first ends the children and removes their folders.
  Progress progress(options.messages, cases.size());
  std::vector<Grade> grades(cases.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < cases.size() && !HeldInterrupts::pending(); index = next++) {
      grades[index] = grade_case(cases[index], implementation);
      progress.add(grades[index].verdict);
    }
  };
  const std::size_t wanted = options.jobs != 0 ? options.jobs : std::thread::hardware_concurrency();
  {
    std::vector<std::jthread> others;
    while (others.size() + 1 < std::min({wanted, cases.size(), most_jobs})) others.emplace_back(work);
    work();
  }
  if (HeldInterrupts::pending()) throw std::runtime_error("interrupted");
  return grades;
}

void save_report(const std::string& path, std::string_view report) {
  try {
    engine::make_system_host()->replace_file(path, report);
  } catch (const engine::HostError& error) {
    throw std::runtime_error(snobol::format("cannot write {}: {}", path, error.what()));
  }
}

}  // namespace

int run_suite(const SuiteOptions& options, const DialectRegistry& registry) {
  std::string complaint;
  try {
    const Implementation implementation = implementation_for(options);
    const std::vector<Grade> grades = grade_all(cases_for(options, registry), implementation, options);
    const bool reported = write_now(options.report, text_report(grades));
    if (!options.junit_file.empty()) save_report(options.junit_file, junit_report(grades));
    if (reported) return tally(grades).failed == 0 ? 0 : 1;
    complaint = "cannot write the report";
  } catch (const std::exception& error) {
    complaint = error.what();
  }
  write_now(options.messages, snobol::format("snobol: {}\n", complaint));
  return 2;
}

}  // namespace snobol::conformance
