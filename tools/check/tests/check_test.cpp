// The library by itself, as a browser or an editor uses it. tools/cli/tests has the mistakes one by one.
#include "tools/check/check.hpp"
#include "common/dialect/defaults.hpp"
#include "common/tests/catch.hpp"
#include "common/text/nearest.hpp"
#include "dialects/built_in.hpp"
#include "tools/check/language.hpp"

namespace snobol::check {
namespace {

TEST_CASE("one call gives every diagnostic of a text, in order") {
  const DialectRegistry dialects = built_in_dialects();
  const Dialect& dialect = dialects.named("snobol4");
  const auto source =
      std::make_shared<const SourceFile>("p", " OUTPUT = TOTLA :(NXET)\nNEXT TOTAL=1\n TOTAL = 2\nEND\n");
  const Diagnostics all = check_source(dialect, dialects, source, {dialect.policies()}).diagnostics;
  REQUIRE(all.size() == 3);
  CHECK(all[0].hint == "did you mean TOTAL?");
  CHECK(all[1].hint == "did you mean NEXT?");
  CHECK(all[2].severity == Severity::error);
  CHECK(check_source(dialect, dialects, source, {dialect.policies()}, {"unset-variable"}).diagnostics.size() == 2);
}

TEST_CASE("each dialect's way of writing is learnt from its parser") {
  const auto examples = [](std::string_view name) {
    const Dialect& dialect = built_in_dialects().named(name);
    const Language language(dialect, dialect.policies(), core::Program());
    return language.writing(language.number("1")) + ' ' + language.jump("S", "L") + ' ' +
           std::string(language.style().comment_mark) + std::string(language.style().continuation_mark);
  };
  CHECK(examples("snobol3") == "SYSPOT = '1' /S(L) *.");
  CHECK(examples("sds930") == "LOUT = '1' /S(L) *\\");
  CHECK(examples("alc") == ".TYPE \"1\" /S(L) ;");
  for (const char* name : {"vanilla", "snobol4", "spitbol"}) CHECK(examples(name) == "OUTPUT = 1 :S(L) *+");
}

TEST_CASE("a name is near if it has few slips for its length") {
  const std::vector<std::string> names = {"X", "LOOP", "REPLACE", "TOTAL"};
  const auto nearest = [&](std::string_view word) { return NearestName(word).among(names).name(); };
  CHECK(nearest("TOTLA") == "TOTAL");
  CHECK(nearest("L00P") == "LOOP");
  CHECK(nearest("replase") == "REPLACE");
  CHECK(nearest("Y").empty());
  CHECK(nearest("LEAP").empty());
  CHECK(spelling_distance("kitten", "sitting") == 3);
}

TEST_CASE("a program with errors may run only if their statements are marked") {
  Parsed parsed;
  parsed.program.statements.emplace_back();
  CHECK(may_run(parsed));
  parsed.diagnostics.push_back({.message = "wrong"});
  CHECK_FALSE(may_run(parsed));
  parsed.program.statements.front().erroneous = true;
  CHECK(may_run(parsed));
}

}  // namespace
}  // namespace snobol::check
