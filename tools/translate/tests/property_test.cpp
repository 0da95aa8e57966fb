// Generated programs into every dialect. SNOBOL_SEEDS sets how many each dialect gets.
#include <cstdio>
#include <cstdlib>

#include "common/tests/catch.hpp"
#include "tools/translate/tests/generator.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

void check_round_trip(const Subject& subject, const Dialect& dialect, const std::string& text) {
  const Policies policies = dialect.policies();
  const Parsed first = subject.parse(dialect, policies, text);
  const Translation printed = translate(first, {dialect, dialect, policies});
  const Parsed second = subject.parse(dialect, policies, printed.text);
  CHECK(core::describe(second.program) == core::describe(first.program));
  CHECK(translate(second, {dialect, dialect, policies}).text == printed.text);
}

// The generated input has no long lines or trailing blanks, so little but the width of numbers excuses a difference.
const std::vector<std::string> excuses = {"integer-range", "number-syntax", "output-records", "string-length"};

}  // namespace

TEST_CASE("no generated program is translated silently wrong") {
  const char* wanted = std::getenv("SNOBOL_SEEDS");
  const unsigned seeds = wanted != nullptr ? static_cast<unsigned>(std::atoi(wanted)) : 12;
  std::map<Verdict, unsigned> counts;
  for (const Dialect* from : dialects().all()) {
    for (unsigned seed = 1; seed <= seeds; ++seed) {
      const std::string text = Generator(from->name(), seed).program();
      const Subject subject(*from, text, {.input = "ABBA\n12\nA,(B)\n"});
      INFO(snobol::format("seed {} of {}:\n{}", seed, from->name(), text));
      REQUIRE(!has_errors(subject.parsed().diagnostics));
      check_round_trip(subject, *from, text);
      for (const Dialect* to : dialects().all()) {
        const Judgement judgement = subject.translated_into(*to);
        INFO(snobol::format("into {}:\n{}", to->name(), judgement.report));
        ++counts[judgement.verdict];
        if (std::getenv("SNOBOL_SHOW_ALL") != nullptr && judgement.verdict != Verdict::right) {
          std::printf("=== %d seed %u of %s into %s\n%s%s", static_cast<int>(judgement.verdict), seed,
                      std::string(from->name()).c_str(), std::string(to->name()).c_str(), judgement.report.c_str(),
                      text.c_str());
        }
        CHECK((judgement.differs ? judgement.is_excused_by(excuses) : judgement.verdict != Verdict::wrong));
        if (to->name() == "snobol4" && from->name() != "vanilla" && from->name() != "spitbol")
          CHECK(judgement.verdict == Verdict::right);
        if (judgement.verdict != Verdict::refused) check_round_trip(subject, *to, judgement.translation.text);
      }
    }
  }
  std::printf("Generated programs: %u translations right, %u differ with a warning, %u refused\n",
              counts[Verdict::right], counts[Verdict::warned], counts[Verdict::refused]);
  CHECK(counts[Verdict::right] > 3 * (counts[Verdict::warned] + counts[Verdict::refused]));
}

}  // namespace snobol::translation::tests
