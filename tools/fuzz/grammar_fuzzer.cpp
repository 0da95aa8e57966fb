// Any bytes through one dialect's reader, grammar and lowering, and its diagnostics through the renderer.
#include "tools/fuzz/fuzzing.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snobol;
  const Parsed parsed =
      fuzzing::parse_text(built_in_dialects().named(SNOBOL_DIALECT), fuzzing::as_text(data, size), true);
  for (const Diagnostic& diagnostic : parsed.diagnostics) render(diagnostic, parsed.program.files);
  core::describe(parsed.program);
  return 0;
}
