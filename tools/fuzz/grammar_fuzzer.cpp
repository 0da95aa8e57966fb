// Any bytes through one dialect's reader, grammar and lowering, and its diagnostics through the renderer. Then
// through the formatter, whose second pass must change nothing.
#include <cstdlib>

#include "common/formatting/formatter.hpp"
#include "tools/fuzz/fuzzing.hpp"

namespace {

void check_formatting(const snobol::Dialect& dialect, std::string_view text) {
  const auto format = [&](std::string_view bytes) {
    return snobol::formatting::format_program(dialect, "fuzz", bytes, {.policies = dialect.policies()}).bytes;
  };
  const std::optional<std::string> once = format(text);
  if (once && format(*once) != once) std::abort();
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snobol;
  const Dialect& dialect = built_in_dialects().named(SNOBOL_DIALECT);
  const Parsed parsed = fuzzing::parse_text(dialect, fuzzing::as_text(data, size), true);
  for (const Diagnostic& diagnostic : parsed.diagnostics) render(diagnostic, parsed.program.files);
  core::describe(parsed.program);
  check_formatting(dialect, fuzzing::as_text(data, size));
  return 0;
}
