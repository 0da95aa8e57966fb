// Runs many programs in one process, since starting a process takes longer than running a generated program.
//
// It takes the words of `snobol run`. Standard input holds texts, each after a line with its length: first the input
// for every program, and then the programs. Each is answered by a line with its exit status and the lengths of its
// standard output and standard error, and then by those two texts. Programs reach only a host that is all in memory.
#include <iostream>
#include <optional>

#include "dialects/built_in.hpp"
#include "engine/public/memory_host.hpp"
#include "tools/cli/memory.hpp"
#include "tools/cli/run_request.hpp"

namespace snobol::cli {
namespace {

std::optional<std::string> receive_text() {
  std::size_t size = 0;
  if (!(std::cin >> size).ignore()) return std::nullopt;
  std::string text(size, '\0');
  if (!std::cin.read(text.data(), static_cast<std::streamsize>(size))) return std::nullopt;
  return text;
}

void answer(const Dialect& dialect, const RunRequest& request, const std::string& program, const std::string& input) {
  engine::MemoryHost host{input};
  ParseOptions options = request.reading.parse_options(dialect, host);
  options.invocation = request.invocation;
  dialect.prepare(options.invocation, options.policies, host);
  Parsed parsed = dialect.parse(std::make_shared<const SourceFile>(options.invocation.program, program), options);
  std::string errors;
  for (const Diagnostic& diagnostic : parsed.diagnostics) errors += render(diagnostic, parsed.program.files);
  int status = 1;
  if (parsed.runnable) {
    const auto machine = engine::Machine::create(host, options.policies, options.invocation, request.limits);
    request.attach_native_code(*machine);
    machine->start(dialect, std::move(parsed));
    status = machine->finish(machine->run());
  }
  errors += host.errors();
  std::cout << status << ' ' << host.output().size() << ' ' << errors.size() << '\n';
  std::cout << host.output() << errors << std::flush;
}

void serve(Command command) {
  const RunRequest request = read_run_request(command);
  const Dialect& dialect = command.dialects.choose(request.reading.dialect, request.invocation.program);
  const std::string input = receive_text().value_or("");
  while (const std::optional<std::string> program = receive_text()) answer(dialect, request, *program, input);
}

}  // namespace

// The command's own version suggests sub-commands, which aren't linked here.
std::string hint_for_missing_program(const Command& /*command*/, const std::string& /*path*/) { return {}; }

}  // namespace snobol::cli

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): a fault here should stop the tests.
  try {
    snobol::cli::tune_allocator();
    snobol::cli::serve({{words, words + count}, {words + 1, words + count}, snobol::built_in_dialects()});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "snobol-batch: " << error.what() << '\n';
    return 2;
  }
}
