// The statement reader: it turns a program's lines into statements for the grammar, numbers them, keeps the comments
// and reports every error.
#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/snobol4_family/syntax/options.hpp"

namespace snobol::snobol4_family {

// The program's attachment: what compiling it leaves for the run.
struct Compilation {
  SyntaxOptions syntax = {};  // As the last control lines left it.
  std::string printed = {};   // A listing that the program asked for, which goes to standard output.
  double milliseconds = 0;
};

Parsed read_program(std::shared_ptr<const SourceFile> source, const ParseOptions& options,
                    const ReaderOptions& dialect);

}  // namespace snobol::snobol4_family
