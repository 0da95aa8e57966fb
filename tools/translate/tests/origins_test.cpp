// Which lines of a translation come from which statement of the source.
#include "common/tests/catch.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

TEST_CASE("Each line of a translation knows its statement") {
  const std::string long_text = "'" + std::string(50, 'B') + "' LINE '" + std::string(50, 'B') + "' LINE 'BETA'";
  const std::string text = "* GAMMA\n  LINE = 'ALPHA'\n\n* DELTA\n  OUTPUT =\n+ " + long_text + "\nEND\n";
  const Subject subject(dialects().named("snobol4"), text);
  for (const Dialect* target : dialects().all()) {
    if (target->name() == "snobol4") continue;
    const Translation translation = subject.translated_into(*target).translation;
    const SourceFile printed("translation", translation.text);
    INFO(translation.text);
    REQUIRE(translation.origins.size() == printed.last_line());
    const auto origin_of = [&](std::string_view word) {
      std::uint32_t line = 1;
      while (line <= printed.last_line() && printed.line(line).find(word) == std::string_view::npos) ++line;
      return translation.origins.at(line - 1).line;
    };
    CHECK(origin_of("ALPHA") == 2);
    CHECK(origin_of("BBBB") == 5);
    CHECK(origin_of("BETA") == 5);
    CHECK(origin_of("GAMMA") == 0);
    CHECK(origin_of("DELTA") == 0);
  }
}

}  // namespace
}  // namespace snobol::translation::tests
