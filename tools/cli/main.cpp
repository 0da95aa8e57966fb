#include <csignal>
#include <cstdio>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "dialects/built_in.hpp"
#include "engine/public/runtime.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/memory.hpp"

namespace snobol::cli {
namespace {

int run_reporting_errors(Command& command) {
  try {
    return dispatch(command);
  } catch (const HelpShown&) {
    return 0;
  } catch (const UsageError& error) {
    print_error(snobol::format("snobol: {}\n", error.what()));
    return 2;
  } catch (const engine::Error& error) {  // From opening a file before the program starts.
    print_error(snobol::format("snobol: error: {}\n", error.hint.empty() ? "interrupted" : error.hint));
  } catch (const std::bad_alloc&) {
    print_error("snobol: error: out of memory\n");
  } catch (const std::exception& error) {
    print_error(snobol::format("snobol: error: {}\n", error.what()));
  }
  return 1;
}

bool flush_output() {
  if ((std::fflush(stdout) == 0 && std::ferror(stdout) == 0) || errno == EPIPE) return true;
  std::perror("snobol: error: cannot write standard output");
  return false;
}

}  // namespace
}  // namespace snobol::cli

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): only if even the words don't fit in memory.
  using namespace snobol::cli;
  tune_allocator();
  // A closed pipe or a file over its size limit must show as a failed write, so that other files are still closed.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  Command command{{words, words + count}, {words + std::min(count, 1), words + count}, snobol::built_in_dialects()};
  int status = run_reporting_errors(command);
  if (!flush_output()) status = 1;
#ifndef SNOBOL_SANITIZED
  std::_Exit(status);  // Every file is closed, and taking a large heap apart would only waste time.
#endif
  return status;
}
