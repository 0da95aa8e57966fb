// Finds the mistakes in a program, and explains them. Nothing here uses a terminal or the system, so the command, the
// language server and a browser can all give the same messages.
//
// The hints name no dialect in their code. They learn how one writes a goto, a comment or a number by asking its
// parser (language.hpp), and so they serve plugins too.
#pragma once

#include <set>

#include "common/dialect/registry.hpp"
#include "engine/public/machine.hpp"

namespace snobol::check {

using Silenced = std::set<std::string, std::less<>>;  // Names of warnings, from warnings.hpp.

// Everything that `snobol check` reports, in order of place. `dialects` are those that a hint may name.
Parsed check_source(const Dialect& dialect, const DialectRegistry& dialects,
                    const std::shared_ptr<const SourceFile>& source, ParseOptions options,
                    const Silenced& silenced = {});

// Parses a program in order to run it. Only one with errors costs more than the parse.
Parsed parse_with_hints(const Dialect& dialect, const DialectRegistry& dialects,
                        const std::shared_ptr<const SourceFile>& source, const ParseOptions& options);

// Gives hints to the syntax errors that were found in these files, of which the first is the program.
void explain_syntax_errors(Diagnostics& diagnostics, const SourceFiles& files, const Dialect& dialect,
                           const DialectRegistry& dialects, const ParseOptions& options);

// Adds to the hint of the error that has just stopped the machine, if there is one. It parses the source again.
void explain_run_error(engine::Outcome& outcome, engine::Machine& machine, const Dialect& dialect,
                       const DialectRegistry& dialects, const ParseOptions& options);

}  // namespace snobol::check
