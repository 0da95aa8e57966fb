#include <filesystem>

#include "common/policy/settings.hpp"
#include "conformance/runner/suite.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {
namespace {

// An installed command has its suite under the same prefix; one in a build folder uses the source tree's.
std::filesystem::path own_suite(const std::filesystem::path& executable) {
  const std::filesystem::path installed = (executable.parent_path() / SNOBOL_INSTALLED_SUITE).lexically_normal();
  std::error_code ignored;
  return std::filesystem::is_directory(installed, ignored) ? installed : SNOBOL_SOURCE_SUITE;
}

}  // namespace

int conform_command(Command& command) {
  conformance::SuiteOptions suite;
  std::string junit;
  std::string jobs;
  std::string seconds;
  Options options("snobol conform [OPTION...] [PATH...]",
                  "Runs conformance cases; with no path, the suite that comes with snobol.");
  options.text("--dialect", "D", suite.dialect, "The dialect of the cases");
  options.text("--impl", "'COMMAND {}'", suite.implementation, "Grade this command, with {} for the program");
  options.text("--executable", "FILE", suite.executable, "Grade another build of snobol, by all of this one's cases");
  options.texts("--without", "NEED", suite.lacks, "Skip the cases that need commands, devices or modules");
  options.text("--junit", "FILE", junit, "Write the results as JUnit XML");
  options.text("-j,--jobs", "N", jobs, "Cases to run at once; by default one for each processor");
  options.text("--time-limit", "SECONDS", seconds, "For each case; 30 by default");
  options.texts("--run-option", "OPTION", suite.run_options,
                "Pass this to each `snobol run`, as --run-option=--sandbox");
  for (const std::string& path : command.parse(options)) suite.paths.emplace_back(path);
  for (const std::string& plugin : command.plugins) {
    suite.run_options.push_back("--plugin=" + std::filesystem::absolute(plugin).string());
  }
  suite.junit_file = junit;
  if (!jobs.empty()) suite.jobs = static_cast<unsigned>(std::min<std::uint64_t>(parse_count("--jobs", jobs), 256));
  if (!seconds.empty())
    suite.time_limit = std::chrono::seconds(std::min<std::uint64_t>(parse_count("--time-limit", seconds), 86400));
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe");
  if (suite.executable.empty()) suite.executable = self;
  suite.default_suite = own_suite(self);
  return conformance::run_suite(suite, command.dialects);
}

}  // namespace snobol::cli
