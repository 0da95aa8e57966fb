// The formatter lines up a program's labels, bodies, gotos and trailing comments, and changes nothing but blanks.
//
//   bytes ─ the dialect's Splitter ─▶ fields ─ layout ─▶ new lines ─ put back among the old bytes ─▶ bytes
//
// It then parses the result, and refuses to give one that isn't the same program.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/dialect/dialect.hpp"

namespace snobol::formatting {

struct Formatted {
  std::optional<std::string> bytes = {};  // Nothing if it is refused.
  std::string refusal = {};               // Why, in plain words.
  Diagnostics syntax_errors = {};         // If they are the reason.
  SourceFiles files = {};                 // Those that the errors' positions refer to.
};

// `bytes` is a whole file, in any encoding that SourceFile reads. It may lack its end, as an included file does, and
// the files that it includes may be missing. A statement with a syntax error is a reason to refuse, since what looks
// like a statement after it may be data or part of a literal.
Formatted format_program(const Dialect& dialect, const std::string& name, std::string_view bytes,
                         const ParseOptions& options);

}  // namespace snobol::formatting
