#include "tools/cli/run_request.hpp"

#include <unistd.h>

#include "common/internal/sizes.hpp"
#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/native/native.hpp"
#include "tools/cli/dialect_choice.hpp"

namespace snobol::cli {
namespace {

// Options whose text is checked after they have all been read.
struct RawOptions {
  std::vector<std::string> files;
  std::string memory;
  std::string steps;
  bool compile_only = false;
  bool unoptimized = false;
  bool plain_operators = false;
  bool ignored_flag = false;
  std::string ignored_size;
};

void declare_shared(Options& options, RunRequest& request, RawOptions& raw) {
  request.reading.declare(options);
  options.texts("--file", "NAME=PATH", raw.files, "Bind a unit number or a logical file");
  options.text("--max-memory", "SIZE", raw.memory, "Limit memory; 2G by default");
  options.text("--max-steps", "N", raw.steps, "Limit statements and steps of matching");
  options.flag("--sandbox", request.sandbox, "Allow no commands, no environment and no file outside this folder");
  options.flag("--no-optimize", raw.unoptimized, "Take no shortcuts: slower, with the same results");
  options.flag("--no-native", request.interprets, "Interpret, and make no machine code");
  options.flag("--stress-native", request.stresses_native, "Make machine code at once, to test the engine");
  options.flag("--trace-match", request.traces_matches, "Print each step of each match on standard error");
  options.flag("--stress-collector", request.limits.stress_collector,
               "Collect after every allocation, to test the engine");
}

void declare_own(Options& options, RunRequest& request) {
  Invocation& invocation = request.invocation;
  options.texts("-e", "STATEMENTS", request.statements, "Run this text in place of a file; no END is needed");
  options.flag("-r", invocation.input_after_end, "Input starts with the lines after END");
  options.text("-l,--listing", "FILE", invocation.listing, "Write the dialect's listing; - is standard output");
  options.flag("-s,--stats", invocation.statistics, "Print the dialect's statistics at the end");
  options.flag("--dump", invocation.dump, "Print the dialect's dump of variables at the end");
  options.text("--emit", "core|bytecode", request.emit, "Print that stage, and don't run");
  options.flag("--debug", request.debug, "Run under the debugger, which stops before the first statement");
}

// What scripts written for other SNOBOL4 systems pass.
void declare_customary(Options& options, RunRequest& request, RawOptions& raw) {
  options.flag("-f", request.keep_case, "Don't fold names to upper case");
  options.flag("-k", request.keep_going, "Run a program in spite of its syntax errors");
  options.flag("-n", raw.compile_only, "Compile, and don't run");
  options.text("-u", "TEXT", request.invocation.parameter, "Text for HOST(0)");
  options.texts("-L", "FILE", request.invocation.preloads, "Read this file before the program");
  options.flag("-U", request.unbuffered, "Don't buffer standard output");
  options.flag("-p", raw.plain_operators, "Turn off the SPITBOL operators of snobol4");
  options.flag("-b,-g,-x,-B,-N", raw.ignored_flag, "");
  options.text("-d,-P,-S,-i,-m", "SIZE", raw.ignored_size, "");
  options.footer("-b, -g, -x, -B, -N and the size flags -d, -P, -S, -i and -m are accepted and not needed.");
}

void bind_file(Invocation& invocation, const std::string& binding) {
  const std::size_t sign = binding.find('=');
  if (sign == 0 || sign == std::string::npos || sign + 1 == binding.size()) {
    throw UsageError(snobol::format("--file takes NAME=PATH, not '{}'", binding));
  }
  invocation.files[upper_case(binding.substr(0, sign))] = binding.substr(sign + 1);
}

// A script may well pass such a word to its program, so only a person is told.
void mention_late_option(const Options& options, const Invocation& invocation) {
  for (const std::string& word : invocation.arguments) {
    if (word == "--") return;
    if (word == "--help" || !options.has_long_option(word) || isatty(STDERR_FILENO) == 0) continue;
    return print_diagnostics(
        {{Severity::note,
          {},
          snobol::format("{} comes after {}, so it is passed to the program", word, invocation.program),
          "snobol's own options go before the file"}},
        {});
  }
}

void complete(RunRequest& request, const RawOptions& raw, const Command& command) {
  Invocation& invocation = request.invocation;
  invocation.command_line = command.line;
  invocation.include_folders = request.reading.include_folders;
  invocation.execute = !raw.compile_only;
  request.limits.optimize = !raw.unoptimized && !request.traces_matches && !(request.debug && request.emit.empty());
  for (const std::string& binding : raw.files) bind_file(invocation, binding);
  if (!raw.memory.empty()) request.limits.memory = to_size(parse_count("--max-memory", raw.memory, true));
  if (!raw.steps.empty()) request.limits.steps = parse_count("--max-steps", raw.steps);
  if (request.limits.memory < (1U << 20)) throw UsageError("--max-memory must be at least 1M");
  if (!request.emit.empty() && request.emit != "core" && request.emit != "bytecode") {
    throw UsageError(snobol::format("--emit takes core or bytecode, not '{}'", request.emit));
  }
  if (raw.plain_operators) request.reading.settings.emplace_back("spitbol-operators=0");
  if (request.keep_case) request.reading.settings.emplace_back("fold-case=no");
}

}  // namespace

void RunRequest::attach_native_code(engine::Machine& machine) const {
  using engine::native::Eagerness;
  if (!interprets) engine::native::attach(machine, stresses_native ? Eagerness::at_once : Eagerness::when_hot);
}

RunRequest read_run_request(Command& command) {
  RunRequest request;
  RawOptions raw;
  Options options("snobol [run] [OPTION...] FILE [ARGUMENT...]", "Runs a program. FILE may be - for standard input.");
  declare_shared(options, request, raw);
  declare_own(options, request);
  declare_customary(options, request, raw);
  command.declare(options);
  explain_options(command, options);
  const std::vector<std::string> words = command.parse(options, true);

  Invocation& invocation = request.invocation;
  if (!request.statements.empty()) {
    invocation.arguments = words;
  } else if (!words.empty()) {
    invocation.program = words.front();
    invocation.arguments.assign(words.begin() + 1, words.end());
    mention_late_option(options, invocation);
  }
  complete(request, raw, command);
  return request;
}

RunRequest read_shell_request(Command& command, std::vector<std::string>& files) {
  RunRequest request;
  RawOptions raw;
  Options options("snobol repl [OPTION...] [FILE...]", "Loads the files, and then runs statements as they are typed.");
  declare_shared(options, request, raw);
  files = command.parse(options);
  complete(request, raw, command);
  return request;
}

}  // namespace snobol::cli
