// Any program from any dialect into any other. What the translator doesn't refuse must at least parse.
#include <cstdlib>

#include "tools/fuzz/fuzzing.hpp"
#include "tools/translate/translator.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snobol;
  std::string_view text = fuzzing::as_text(data, size);
  const Dialect& from = fuzzing::take_dialect(text);
  const Dialect& to = fuzzing::take_dialect(text);
  const translation::Translation result =
      translation::translate(fuzzing::parse_text(from, text), {from, to, from.policies(), size % 4 == 0});
  if (!has_errors(result.diagnostics) && has_errors(fuzzing::parse_text(to, result.text).diagnostics)) std::abort();
  return 0;
}
