// SNOBOL4's structures, patterns and files, carried into the dialects that have only strings.
#include <cstdlib>
#include <random>

#include "common/tests/catch.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

constexpr std::array string_dialects = {"snobol3", "sds930", "alc"};

// The output is CSNOBOL4's.
void check_carried(const std::string& program, std::string_view output, const Trial& trial = {}) {
  const Subject subject(dialects().named("snobol4"), program + "END\n", trial);
  REQUIRE(subject.original().output == output);
  for (const char* target : string_dialects) {
    const Judgement judgement = subject.translated_into(dialects().named(target));
    INFO(target << '\n' << judgement.report);
    CHECK(judgement.verdict == Verdict::right);
  }
}

void check_refused_with(const std::string& program, const std::string& words) {
  const Subject subject(dialects().named("snobol4"), program + "END\n");
  const Judgement judgement = subject.translated_into(dialects().named("snobol3"));
  INFO(judgement.report);
  CHECK(judgement.verdict == Verdict::refused);
  CHECK(judgement.report.find(words) != std::string::npos);
}

class PatternWriter {
 public:
  explicit PatternWriter(unsigned seed) : random_(seed) {}

  // Q is made from P before P changes, and R refers to P as it is when matched.
  std::string program() {
    std::string text = snobol::format(" &FULLSCAN = {}\n W = 'a'; N = 1\n P = {}\n Q = P {}\n W = 'b'\n", below(2),
                                      pattern(2, ""), pattern(1, "P"));
    if (below(2) == 0) text += snobol::format(" P = {}\n", below(3) == 0 ? "'ab'" : pattern(1, ""));
    text += snobol::format(" R = *P {}\n", pattern(1, "Q"));
    for (int count = 0; count < 3; ++count) {
      text += snobol::format(" X =; Y =; S = '{}'\n S {} = '_'\n OUTPUT = S ',' X ',' Y\n", subject(),
                             pattern(2, pick({"P", "Q", "R", "*Q"})));
    }
    return text + "END\n";
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string pick(std::initializer_list<const char*> choices) { return choices.begin()[below(choices.size())]; }

  std::string subject() {
    std::string text(below(8), ' ');
    for (char& character : text) character = "aabbc"[below(5)];
    return text;
  }

  std::string pattern(int depth, const std::string& variable) {
    const auto inner = [&] { return pattern(depth - 1, variable); };
    switch (depth == 0 ? 7 + below(3) : below(10)) {
      case 0:
      case 1: return '(' + inner() + ' ' + inner() + ')';
      case 2: return '(' + inner() + " | " + inner() + ')';
      case 3: return '(' + inner() + pick({" . X", " . Y"}) + ')';
      case 4: return "FENCE(" + inner() + ')';
      case 5:
      case 6: return "(ARBNO(" + inner() + " ANY('ab')) " + pick({"'c'", "RPOS(0)", "'b'"}) + ')';
      case 7: return variable.empty() ? "W" : variable;
      default: return pick({"'a'", "'b'", "'ab'", "''", "LEN(*N)", "SPAN('ab')", "BREAKX('b')", "ARB", "*W", "ANY(W)"});
    }
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("arrays keep their bounds, initial values and prototypes") {
  check_carried(R"( A = ARRAY('-1:1,2','.'); V = ARRAY(3)
 A<-1,2> = 'x'; A<'01',1> = V; V<2> = 7
 OUTPUT = A<-1,2> A<0,1> ITEM(A<1,1>,2) PROTOTYPE(A)
 A<2,1> :S(END)
 OUTPUT = V<4> :S(END)
 V<2> 7 = 'seven'; 'abc' LEN(2) . V<1>; OUTPUT = V<1> V<2> V<3>
 OUTPUT = V
)",
                "x.7-1:1,2\nabseven\nARRAY('3')\n");
}

TEST_CASE("tables tell keys apart by case, and convert in the order of first use") {
  check_carried(R"( T = TABLE(); U = TABLE()
 T<'a'> = 1; T<'A'> = 2; T<'<a=>'> = 3; T<''> = 4; U<'a'> = 5; X = T<'unset'>
 T<'a'> = T<'a'> + 10
 ROWS = CONVERT(T,'ARRAY')
MORE I = I + 1
 OUTPUT = ROWS<I,1> ':' ROWS<I,2> :S(MORE)
 OUTPUT = U<'a'> U<'A'> DATATYPE(U)
 CONVERT(TABLE(),'ARRAY') :S(END)
 OUTPUT = 'empty'
)",
                "a:11\nA:2\n<a=>:3\n:4\n5TABLE\nempty\n");
}

TEST_CASE("a translation into vanilla comes back, with its lengths of records") {
  const Dialect& source = dialects().named("snobol3");
  const Trial trial{.input = "A CARD\n"};
  const Subject original(source, " X = SYSPIT\n X = X X\n SYSPOT = SIZE(X) X\nEND\n", trial);
  const Subject copy(dialects().named("vanilla"),
                     original.translated_into(dialects().named("vanilla")).translation.text, trial);
  const Judgement back = copy.translated_into(source);
  INFO(back.report);
  CHECK(copy.original().output == original.original().output);
  CHECK(back.verdict == Verdict::right);
}

TEST_CASE("what the text shows to break an assumption brings a warning") {
  const auto [target, kind, text] = GENERATE(table<std::string, std::string, std::string>({
      {"alc", "characters", " OUTPUT = &ALPHABET\nEND\n"},
      {"snobol3", "input-records", " OUTPUT = INPUT '|'\nEND\nblank \n"},
      {"sds930", "types", " T = TABLE(); T<1> = 'a'; OUTPUT = T<'1'>\nEND\n"},
      {"vanilla", "integer-range", " OUTPUT = INPUT * INPUT\nEND\n"},
  }));
  const Judgement judgement = Subject(dialects().named("snobol4"), text).translated_into(dialects().named(target));
  REQUIRE(judgement.translation.diagnostics.size() == 1);
  CHECK(judgement.translation.diagnostics.front().kind == kind);
}

TEST_CASE("records share fields, nest and have identities") {
  check_carried(R"( DATA('PAIR(HEAD,TAIL)'); DATA('BOX(SIZE,HEAD)'); DEFINE('JOIN(L)') :(GO)
JOIN JOIN = DIFFER(L) HEAD(L) JOIN(TAIL(L)) :(RETURN)
GO L = PAIR('a',PAIR('b',PAIR('c'))); B = BOX(2,'z')
 HEAD(TAIL(L)) = 'B'; SIZE(B) = SIZE(B) + 1
 OUTPUT = JOIN(L) HEAD(B) SIZE(B) DATATYPE(B)
 OUTPUT = DIFFER(PAIR(),PAIR()) IDENT(L,L) L
 OUTPUT = L
)",
                "aBcz3BOX\nPAIR\nPAIR\n");
}

TEST_CASE("a pattern variable keeps its operands as they were, and may be a local") {
  check_carried(R"( DEFINE('FIND(S,C)P') :(GO)
FIND P = BREAK(C) . FIND
 S P :S(RETURN)F(FRETURN)
GO N = 2; P = LEN(N) . OUTPUT; N = 3
 OUTPUT = FIND('ab,c',',')
 'wxyz' P
 P = 'x'
 'wxyz' P REM . OUTPUT
)",
                "ab\nwx\nyz\n");
}

TEST_CASE("the alphabet, character codes and writes from within a match are carried") {
  check_carried(R"( &FULLSCAN = 1; K = 66
 &ALPHABET POS(65) LEN(3) . OUTPUT
 OUTPUT = SIZE(&ALPHABET) ' ' ORD('a') CHAR(K)
 'ab' LEN(1) $ OUTPUT @OUTPUT FAIL
)",
                "ABC\n256 97B\na\n1\nb\n2\n");
}

TEST_CASE("a file is read line by line, and its variable is plain afterwards") {
  check_carried(R"( &TRIM = 1; INPUT(.LINE,10,,'DATA')
MORE OUTPUT = '[' LINE ']' :S(MORE)
 DETACH(.LINE); OUTPUT = LINE
)",
                "[one]\n[two]\ntwo\n", {.files = {{"DATA", "one\ntwo\n"}}});
}

TEST_CASE("a null set of characters still stops the run") {
  check_carried(" OUTPUT = 1\n 'a' BREAK(UNSET)\n OUTPUT = 2\n", "1\n");
}

TEST_CASE("patterns that can't be written out are refused") {
  check_refused_with(" P = 'a' *P | 'b'\n 'ab' P\n", "is recursive");
  check_refused_with(" P = FAIL\n P = P | 'a'\n 'a' P\n", "built from itself");
  check_refused_with(" P = LEN(1)\n OUTPUT = SIZE(P)\n", "is used as one here");
  check_refused_with(" 'ab' ARBNO(LEN(1) . OUTPUT) RPOS(0)\n", "can't write from inside a match");
}

TEST_CASE("generated patterns match as they did") {
  const char* asked = std::getenv("SNOBOL_SEEDS");
  for (int seed = 0; seed < (asked != nullptr ? std::atoi(asked) : 40); ++seed) {
    const std::string program = PatternWriter(static_cast<unsigned>(seed)).program();
    const Judgement judgement =
        Subject(dialects().named("snobol4"), program).translated_into(dialects().named(string_dialects.at(seed % 3)));
    INFO(program << judgement.report.substr(0, 600));
    CHECK(judgement.verdict == Verdict::right);
  }
}

}  // namespace snobol::translation::tests
