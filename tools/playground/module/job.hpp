// One request, understood. Its words are those of `snobol run`, and the last names a program among its files.
#pragma once

#include "tools/cli/run_request.hpp"
#include "tools/playground/module/page_host.hpp"

namespace snobol::playground {

struct Job {
  Job(const Request& given, Workspace& shared);  // Throws UsageError.

  std::shared_ptr<const SourceFile> source() const { return cli::read_source(command, options.invocation.program); }

  const Request& request;
  Workspace& workspace;
  PageHost host;
  cli::Command command;
  cli::RunRequest run;
  const Dialect& dialect;
  ParseOptions options;
};

// A place in another file is sent as none.
void send_diagnostic(const Diagnostic& diagnostic);

// What the page can ask for. Each gives an exit status.
int run_program(Job& job);
int watch_matches(Job& job);
int check_program(Job& job);
int format_program(Job& job);
int translate_program(Job& job);
int explain_words(Job& job);
int list_dialects(Job& job);

}  // namespace snobol::playground
