// Runs a dialect's front end on a string, for its unit tests.
#pragma once

#include "common/dialect/dialect.hpp"
#include "common/policy/settings.hpp"
#include "common/text/format.hpp"

namespace snobol::tests {

struct FrontEnd {
  explicit FrontEnd(const Dialect& tested, bool fragment = false)
      : dialect(tested), options{.policies = tested.policies(), .fragment = fragment} {}

  Parsed parse(std::string_view text) const {
    return dialect.parse(std::make_shared<SourceFile>("test", text), options);
  }

  // One line for each, `LINE:COLUMN message`.
  std::string diagnostics(std::string_view text) const {
    std::string lines;
    for (const Diagnostic& diagnostic : parse(text).diagnostics) {
      lines += snobol::format("{}:{} {}\n", diagnostic.position.line, diagnostic.position.column, diagnostic.message);
    }
    return lines;
  }

  std::string first_hint(std::string_view text) const { return parse(text).diagnostics.at(0).hint; }

  // The core program without its last line end, after any diagnostics.
  std::string core(std::string_view text) const {
    std::string lines = diagnostics(text) + core::describe(parse(text).program);
    if (!lines.empty()) lines.pop_back();
    return lines;
  }

  const Dialect& dialect;
  ParseOptions options;
};

inline std::string repeated(std::string_view text, int times) {
  std::string result;
  for (int count = 0; count < times; ++count) result += text;
  return result;
}

}  // namespace snobol::tests
