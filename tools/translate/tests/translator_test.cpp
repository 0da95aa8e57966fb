// What a translation looks like, and what is said about it.
#include "common/policy/settings.hpp"
#include "common/tests/catch.hpp"
#include "common/translation/draft.hpp"
#include "conformance/runner/files.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

Judgement judged(std::string_view from, std::string_view to, const std::string& text, std::string input = {},
                 bool idiomatic = false) {
  const Subject subject(dialects().named(from), text, {.input = std::move(input)});
  REQUIRE(subject.parsed().diagnostics.empty());
  return subject.translated_into(dialects().named(to), idiomatic);
}

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

void check_everywhere(std::string_view from, const std::string& text, const std::string& output,
                      const std::string& input = {}) {
  const Subject subject(dialects().named(from), text, {.input = input});
  REQUIRE(subject.original().output == output);
  for (const Dialect* target : dialects().all()) {
    const Judgement judgement = subject.translated_into(*target);
    INFO(snobol::format("into {}:\n{}", target->name(), judgement.report));
    CHECK(judgement.verdict == Verdict::right);
  }
}

// A dialect with another's front end and library, which gives the translator as much as it is told to.
class Borrower final : public Dialect {
 public:
  explicit Borrower(const Support* support) : support_(support) {}
  std::string_view name() const override { return "borrower"; }
  std::string_view description() const override { return {}; }
  std::vector<std::string_view> extensions() const override { return {}; }
  Policies policies() const override { return lender().policies(); }
  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return lender().parse(std::move(source), options);
  }
  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return lender().start(machine, parsed);
  }
  const Support* translation() const override { return support_; }

 private:
  static const Dialect& lender() { return dialects().named("sds930"); }
  const Support* support_;
};

}  // namespace

TEST_CASE("a plain program needs no routines, and keeps its comments, labels and spelling") {
  const Judgement judgement = judged("snobol3", "snobol4",
                                     "* Counts.\n"
                                     "Again Count = .LT(Count,\"3\") Count + \"1\" /F(END)\n"
                                     "* Shows it.\n"
                                     " SYSPOT = \"It's \" Count /(Again)\n"
                                     "END\n");
  CHECK(judgement.translation.diagnostics.empty());
  CHECK(judgement.translation.text ==
        "* Counts.\n"
        "Again   Count = LT(Count,3) Count + 1  :F(END)\n"
        "* Shows it.\n"
        "        OUTPUT = \"It's \" Count         :(Again)\n"
        "END\n");
}

TEST_CASE("parentheses follow the target's precedence") {
  const std::string text = " LOUT='1'+'2' '3'\n LOUT='8'/'2'*'2'\n LOUT=('2'^'3')^'2'\n LOUT='1'+('2'*'3')\n";
  check_everywhere("sds930", text, "24\n8\n64\n7\n");
  CHECK(holds(judged("sds930", "snobol4", text).translation.text, "OUTPUT = (8 / 2) * 2\n"));
  CHECK(holds(judged("sds930", "snobol4", text).translation.text, "OUTPUT = 1 + 2 * 3\n"));
}

TEST_CASE("every place that the target can't express is listed") {
  const Translation refused =
      judged("snobol4", "sds930", " T = CODE('')\n OUTPUT = 'A'\n X = 1.5\n Y = EVAL('1')\nEND\n").translation;
  std::vector<std::uint32_t> lines;
  for (const Diagnostic& diagnostic : refused.diagnostics) {
    if (diagnostic.severity == Severity::error) lines.push_back(diagnostic.position.line);
  }
  CHECK(lines == std::vector<std::uint32_t>{1, 3, 4});
  CHECK(refused.text.empty());
}

TEST_CASE("an idiomatic translation has no routines for the old machine's limits, and lists them") {
  const std::string text = "NEXT LINE = TRIM(SYSPIT) /F(END)\n SYSPOT = LINE LINE /(NEXT)\nEND\n";
  CHECK(holds(judged("snobol3", "snobol4", text, "AB\n").translation.text, "DEFINE"));
  const Judgement plain = judged("snobol3", "snobol4", text, "AB\n", true);
  CHECK(plain.verdict == Verdict::right);
  CHECK(!holds(plain.translation.text, "DEFINE"));
  CHECK(plain.translation.dropped.size() >= 2);
}

TEST_CASE("special and unspellable names are reached by indirection too") {
  check_everywhere("snobol3",
                   " OUTPUT = \"1\"\n REM = \"2\"\n 3:X = \"3\"\n LONGNAME1 = \"4\"\n LONGNAME2 = \"5\"\n"
                   "NEXT N = TRIM(SYSPIT) /F($(\"A+\" \"B\"))\n SYSPOT = N \"=\" $N /(NEXT)\n"
                   "A+B SYSPOT = \"DONE\"\nEND\n",
                   "output=1\nREM=2\n3:X=3\nLONGNAME1=4\nLONGNAME2=5\nARB=\nCARD.=\nDONE\n",
                   "output\nREM\n3:X\nLONGNAME1\nLONGNAME2\nARB\nCARD.\n");
}

TEST_CASE("recursion survives where a statement has to be taken apart") {
  check_everywhere(
      "snobol4",
      " DEFINE('FIB(N)') :(GO)\nFIB FIB = LT(N,2) N :S(RETURN)\n FIB = FIB(N - 1) + FIB(N - 2) :(RETURN)\n"
      "GO DEFINE('REV(S)C') :(RUN)\nREV S (SPAN('ab') | LEN(1)) . C REM . S = REV(S) C :F(RETURN)\n REV = S :(RETURN)\n"
      "RUN OUTPUT = FIB(12) ' ' REV('xabyz')\nEND\n",
      "144 zyabx\n");
}

TEST_CASE("a capture in an alternative prints only if that alternative is taken") {
  check_everywhere("snobol4", " 'abc' ('x' . OUTPUT | 'b' . OUTPUT) ('z' . OUTPUT | REM . R)\n OUTPUT = R\nEND\n",
                   "b\nc\n");
}

TEST_CASE("a line that is only skipped is still read") {
  check_everywhere("sds930", " LIN\n LOUT=LIN\n", "B\n", "A\nB\n");
}

TEST_CASE("lifting the statement limit needs nothing of a target that has none") {
  check_everywhere("snobol4", " &STLIMIT = -1\n OUTPUT = 'A'\nEND\n", "A\n");
}

TEST_CASE("quotes and control characters stay text") {
  check_everywhere("sds930", "* A comment with \"quotes\"; and more\n LOUT='A\"B' QUOTE &151 ';C' &147\n",
                   "A\"B'\t;C\a\n");
}

TEST_CASE("a dialect without a printer is a source once it explains its verbs") {
  const PlainSupport support(
      [](Draft& draft) { draft.associations = {{.variable = "LOUT", .writer = "#WRITE_LINE"}}; });
  const Borrower source(&support);
  const Subject subject(source, " X='AB'\n X *Y/'1'*\n LOUT=Y .SIZE(X)\n");
  REQUIRE(subject.original().output == "A2\n");
  for (const Dialect* target : dialects().all()) CHECK(subject.translated_into(*target).verdict == Verdict::right);
  CHECK_THROWS_AS(Subject(dialects().named("sds930"), " X='A'\n").translated_into(source), UsageError);
  const Borrower silent(nullptr);
  CHECK_THROWS_AS(Subject(silent, " X='A'\n").translated_into(dialects().named("snobol4")), UsageError);
}

TEST_CASE("the first difference between two runs is named") {
  CHECK(!first_difference({.output = "A\n"}, {.output = "A\n"}));
  CHECK(first_difference({.output = "A\nB\n"}, {.output = "A\nC\n"}) ==
        "the output differs at line 2\n  original:    'B'\n  translation: 'C'");
  CHECK(holds(first_difference({.status = 1}, {}).value(), "exit status"));
  CHECK(holds(first_difference({.files = {{"F", "1"}}}, {}).value(), "only the original leaves the file F"));
}

TEST_CASE("the manual's example is what the translator writes") {
  const std::string page = conformance::read_file(SNOBOL_SOURCE_FOLDER "/docs/translation.md").value();
  const std::string text = conformance::read_file(SNOBOL_SOURCE_FOLDER "/docs/examples/runs.s3").value();
  CHECK(holds(page, text));
  CHECK(holds(page, judged("snobol3", "snobol4", text, "", true).translation.text));
  CHECK(holds(page, judged("snobol3", "snobol4", text).translation.text));
}

}  // namespace snobol::translation::tests
