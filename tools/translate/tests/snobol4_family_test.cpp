// Translation between the members of the SNOBOL4 family. Each expected output is that of a real system: CSNOBOL4 or
// SPITBOL for snobol4, and Catspaw's binary for vanilla.
#include "common/tests/catch.hpp"
#include "dialects/snobol4_family/translation/support.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests::family {

struct Sample {
  std::string_view from;
  std::string_view to;
  std::string text;
  std::string output;
  std::string input = {};
};

// The translation, which must be right and bring no warning.
std::string carried(const Sample& sample) {
  const Subject subject(dialects().named(sample.from), sample.text, {.input = sample.input});
  REQUIRE(subject.original().output == sample.output);
  const Judgement judgement = subject.translated_into(dialects().named(sample.to));
  INFO(judgement.report);
  CHECK(judgement.verdict == Verdict::right);
  CHECK(judgement.translation.diagnostics.empty());
  return judgement.translation.text;
}

std::vector<std::string> warning_kinds(std::string_view from, std::string_view to, const std::string& text) {
  std::vector<std::string> kinds;
  const Judgement judgement = Subject(dialects().named(from), text).translated_into(dialects().named(to));
  for (const Diagnostic& diagnostic : judgement.translation.diagnostics) kinds.push_back(diagnostic.kind);
  return kinds;
}

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

TEST_CASE("a fence gives no second choice, however it is nested or repeated", "[family]") {
  carried({"snobol4", "vanilla", R"(
        &FULLSCAN = 1
        WORD = FENCE('in' | 'into')
        'into' POS(0) WORD RPOS(0)                           :S(END)
        'into' POS(0) (WORD | 'into') . OUTPUT RPOS(0)
        'ininto' POS(0) ARBNO(WORD) . OUTPUT 'to'
        'abcd' POS(0) FENCE(FENCE('a' | 'ab') ('bc' | 'b')) 'cd'  :S(END)
        'abcd' POS(0) FENCE(FENCE('a' | 'ab') 'c' | 'ab') . OUTPUT 'cd'
        'x' POS(0) 'x' FENCE('y' | '') RPOS(0)               :F(END)
        OUTPUT = 'done'
END
)",
           "into\ninin\nab\ndone\n"});
}

TEST_CASE("a fence round a pattern that acts brings a warning", "[family]") {
  CHECK(warning_kinds("snobol4", "vanilla", " P = LEN(1) $ X | LEN(2) $ X\n Q = P\n 'ab' FENCE(Q) 'z'\nEND\n") ==
        std::vector<std::string>{"patterns"});
  CHECK(warning_kinds("snobol4", "vanilla", " P = LEN(1) | LEN(2)\n 'ab' FENCE(P) $ X 'z'\nEND\n").empty());
}

TEST_CASE("BREAKX and VDIFFER are made from what every member has", "[family]") {
  carried({"snobol4", "vanilla", R"(
        'a.b.c!' BREAKX('.') . OUTPUT '.c'
        OUTPUT = VDIFFER('kept')
        OUTPUT = VDIFFER(3, 3) 'never'
END
)",
           "a.b\nkept\n"});
}

TEST_CASE("sorting keeps bounds, whole rows and the order of types", "[family]") {
  carried({"snobol4", "vanilla", R"(
        T = TABLE()
        T<'pear'> = 10; T<'fig'> = 9; T<7> = 100; T<'apple'> = 1; T<12> = 5
        A = SORT(T)
        OUTPUT = A<1,1> A<2,1> A<3,1> A<4,1> A<5,1> A<5,2>
        A = RSORT(T, 2)
        OUTPUT = A<1,1> A<2,1> A<3,1> A<4,1> A<5,1>
        DATA('CAR(MAKE,AGE)')
        V = ARRAY('0:2')
        V<0> = CAR('b', 30); V<1> = CAR('c', 4); V<2> = CAR('a', 12)
        W = SORT(V, 'AGE')
        OUTPUT = MAKE(W<0>) MAKE(W<1>) MAKE(W<2>) MAKE(V<0>) PROTOTYPE(W)
        SORT(TABLE())  :S(END)
        OUTPUT = 'empty'
END
)",
           "applefigpear7125\n7pearfig12apple\ncabb0:2\nempty\n"});
}

TEST_CASE("names that the target's systems keep are changed, also where they are text", "[family]") {
  const std::string text = carried({"vanilla", "snobol4", R"(
        OUTPUT = SIZE('four')
        DEFINE('SIZE(REM)')
        DEFINE('SUBSTR(S)', 'ABORT')   :(GO)
SIZE    SIZE = '<' REM '>'             :(RETURN)
ABORT   SUBSTR = S S                   :(RETURN)
GO      'abc' 'a' REM . TERMINAL
        F = 'substr'
        OUTPUT = SIZE(TERMINAL) APPLY('SUBSTR', 'x') $'TERMINAL'
        OUTPUT = DATATYPE(F)           :($TRIM(INPUT))
CONTINUE OUTPUT = 'went on'
END
)",
                                    "4\n<bc>xxbc\nSTRING\nwent on\n", "continue\n"});
  for (const std::string_view part : {"'SIZE.(REM.)'", "'SUBSTR.(S)','ABORT.'", "\nCONTINUE. ", "TERMINAL."})
    CHECK(has(text, part));
}

TEST_CASE("a name that compiled text may use stays, with a warning", "[family]") {
  CHECK(warning_kinds("vanilla", "snobol4", " DEFINE('ORD()')\n X = EVAL('ORD()') :(END)\nORD :(RETURN)\nEND\n") ==
        std::vector<std::string>{"names", "compiled-text"});
}

TEST_CASE("names with accents are changed, and still found when they are computed", "[family]") {
  carried({"snobol4", "vanilla",
           " ma\xC3\xAFs = 'corn'\n N = 'ma\xC3\xAFs' :(\xC3\xA9t\xC3\xA9)\n\xC3\xA9t\xC3\xA9 OUTPUT = $N\nEND\n",
           "corn\n"});
}

TEST_CASE("a line is the same whether it is read directly or through a computed name", "[family]") {
  const std::string text = R"(
        N = 'input'
        OUTPUT = SIZE($N)
        &TRIM = 1
        OUTPUT = SIZE(INPUT) ' ' SIZE($N)
END
)";
  carried({"snobol4", "vanilla", text, "3\n2 1\n", "ab\t\ncd\t \t\ne \n"});
  carried({"vanilla", "snobol4", text, "80\n3 1\n", "ab\ncd\t\ne \n"});
}

TEST_CASE("input that has records ends at a Ctrl-Z, and starts untrimmed on every system", "[family]") {
  const std::string text = carried({"vanilla", "snobol4", "NEXT OUTPUT = SIZE(INPUT) :S(NEXT)\n OUTPUT = INPUT\nEND\n",
                                    "80\n80\n", "one\ntw\x1Ao\nthree\n"});
  CHECK(has(text, "&TRIM = 0"));
}

TEST_CASE("an integer subject is never given a plain string for its pattern", "[family]") {
  const std::string text = carried({"snobol4", "vanilla", R"(
        N = 6 * 7
        DIGIT = '2'
        N DIGIT        :F(END)
        N ANY('4')     :F(END)
        'text' 'x'     :F(END)
        OUTPUT = 'found'
END
)",
                                    "found\n"});
  for (const std::string_view part : {"N LEN(0) DIGIT", "N ANY('4')", "'text' 'x'"}) CHECK(has(text, part));
}

TEST_CASE("a translation can be translated back, with no routines for its records", "[family]") {
  Sample sample = {"snobol4", "vanilla", R"(
        &STLIMIT = 1000000
NEXT    LINE = INPUT                     :F(END)
        LINE (SPAN('ab') | 'c') . X
        OUTPUT = REVERSE(LINE) X         :(NEXT)
END
)",
                   "dbaab\ncc\n", "abd\nc\n"};
  sample.text = carried(sample);
  std::swap(sample.from, sample.to);
  sample.text = carried(sample);
  for (const std::string_view part : {"CARD", "FOLD", "OUTPUT(", "INPUT("}) CHECK(!has(sample.text, part));
  std::swap(sample.from, sample.to);
  carried(sample);
}

TEST_CASE("a program with files can be translated back", "[family]") {
  Sample sample = {"vanilla", "snobol4", R"(
        OUTPUT(.NOTE, 2, 20, 'NOTE.TXT')
        NOTE = 'kept'
        ENDFILE(2)
        INPUT(.AGAIN, 3, 6, 'NOTE.TXT')
        OUTPUT = AGAIN '|'
END
)",
                   "kept  |\n"};
  sample.text = carried(sample);
  std::swap(sample.from, sample.to);
  carried(sample);
}

TEST_CASE("the smallest integer of vanilla can be written", "[family]") {
  const std::string text = " OUTPUT = -32768\nEND\n";
  const Judgement judgement = Subject(dialects().named("snobol4"), text).translated_into(dialects().named("vanilla"));
  CHECK(judgement.verdict == Verdict::right);
}

TEST_CASE("the author's line breaks are kept", "[family]") {
  const std::string text = " P = 'a'\n+ | 'b'\n+ | 'c'\n 'b' P . X\n OUTPUT = X\n+ 'y'\nEND\n";
  CHECK(has(carried({"snobol4", "vanilla", text, "by\n"}), "P = 'a'\n+           | 'b'\n+           | 'c'\n"));
  CHECK(
      has(carried({"snobol4", "snobol3", " X = 'B'\n OUTPUT = X\n+ 'Y'\nEND\n", "BY\n"}), "= X\n.           \"Y\"\n"));
}

TEST_CASE("no statement passes the last column that vanilla reads", "[family]") {
  const std::string words(80, 'w');
  const std::string text =
      carried({"snobol4", "vanilla",
               " OUTPUT = SIZE(TRIM(TRIM(TRIM(TRIM(TRIM(TRIM(TRIM(TRIM('" + words + "'))))))))) :($('" +
                   words.substr(20) + "' '" + words.substr(20) + "'))\n" + words + words.substr(40) + "\nEND\n",
               "80\n"});
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1))
    CHECK(rest.find('\n') <= 120);
}

// As snobol4, but described as a member that starts out trimming and matches exhaustively.
class ThirdMember final : public Dialect {
 public:
  std::string_view name() const override { return "third"; }
  std::string_view description() const override { return {}; }
  std::vector<std::string_view> extensions() const override { return {}; }
  Policies policies() const override {
    Policies policies = lender().policies();
    policies.matching.heuristics = false;
    return policies;
  }
  Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const override {
    return lender().parse(std::move(source), options);
  }
  std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const override {
    return lender().start(machine, parsed);
  }
  const Support* translation() const override { return &support_; }

 private:
  static const Dialect& lender() { return dialects().named("snobol4"); }
  snobol4_family::MemberSupport support_{{.functions = lender().policies().calls.functions,
                                          .error_variable = "TERMINAL",
                                          .extended_syntax = true,
                                          .abilities = {.first_trimming = FirstTrimming::on, .typed_names = true}}};
};

TEST_CASE("another member needs only a description", "[family]") {
  const ThirdMember third;
  const Subject subject(third, " TERMINAL = INPUT .X\nEND\n");
  for (const std::string_view target : {"snobol4", "vanilla"}) {
    const Translation translation = subject.translated_into(dialects().named(target)).translation;
    CHECK(has(translation.text, "&TRIM = 1"));
    CHECK(has(translation.text, "&FULLSCAN = 1"));
    CHECK(has(translation.text, target == "vanilla" ? "SCREEN = " : "TERMINAL = INPUT"));
  }
  CHECK(has(Subject(dialects().named("snobol4"), " X = INPUT\nEND\n").translated_into(third).translation.text,
            "&TRIM = 0"));
}

}  // namespace snobol::translation::tests::family
