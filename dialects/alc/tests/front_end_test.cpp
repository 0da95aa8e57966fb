#include "common/tests/front_end.hpp"

#include "common/tests/catch.hpp"
#include "dialects/alc/dialect.hpp"
#include "dialects/alc/syntax/grammar.hpp"

namespace snobol::alc {
namespace {

using tests::FrontEnd;

std::string tree(std::string_view text) { return syntax::describe(parse_line(text)); }
std::string lowered(const std::string& text) { return FrontEnd(dialect()).core(text + "\n.END"); }
std::string errors(const std::string& text) { return FrontEnd(dialect()).diagnostics(text + "\n.END"); }

TEST_CASE("the grammar needs no blanks") {
  CHECK(tree(R"(L:S_&A&["X"!B]*C/2*=D+E/F(@M))") ==
        R"((statement (label L) (subject (name S)) (pattern (anchor _) (greedy_filler (name A)) (replace_from [))"
        R"( (alternatives (literal "X") (name B)) (replace_to ]) (filler (name C) (length (numeral 2)))))"
        R"( (replacement (expression (name D) (sign +) (name E))) (failure (indirect (name M)))))");
  CHECK(tree("A<=B") == "(statement (relation (name A) (sign <=) (name B)))");
  CHECK(tree(R"(.TYPE"""A)") == R"((statement (command (name .TYPE) (literal """) (name A))))");
}

TEST_CASE("string commands and relations become plain statements") {
  CHECK(lowered("subjects_ &A& [ B!A *C* ] = N / M") ==
        "SUBJEC ? (concatenate (position 0) (capture (longest) A) (replace_from) (alternate B (back_reference A))"
        " (capture (rest) C) (replace_to)) = (divide N M)");
  CHECK(lowered("S_ = A") == "S = A");
  CHECK(lowered("A # $B") == "(not_equal A (indirect B))");
}

TEST_CASE("dot commands become calls") {
  CHECK(lowered(".TYPE A B\n.accept X\n.CLIN\n.EXIT") ==
        "(call .TYPE (concatenate A B))\nX = (call .ACCEPT)\n(call .CLIN)\ngoto .END");
}

TEST_CASE("a transfer just after its test needs no accumulator") {
  CHECK(lowered("L: A < B\n/S(L)\n/(M)\nM: .READ X /F(L)") ==
        "L: (less A B) success L failure M\nM: X = (call .READ) failure L");
}

TEST_CASE("only a result that a later transfer can see is stored") {
  CHECK(lowered("L: A < B\nA > B /F(M)\nM: X = /S(L)") == R"(L: (less A B)
@TEST = "-1"
(greater A B) failure M
@TEST = "0"
M: X = ""
(equal @TEST "0") success L)");
  CHECK(lowered("A < B\nL: /F(L)") == R"(@TEST = "0"
(less A B) success ;1
@TEST = "-1"
;1:
L: (equal @TEST "0") failure L)");
}

TEST_CASE("the push-down list is a string of labels") {
  FrontEnd front_end(dialect());
  apply_setting(front_end.options.policies, "max-push-down=0");
  CHECK(front_end.core(".PUSHJ L /(L)\nL: .POPJ\n.END") ==
        "@STACK = (concatenate @STACK \";1\") goto L\n;1: goto L\n"
        "L: @STACK ? (concatenate (capture (longest) @STACK) (capture (length \"2\") @BACK))"
        " success (indirect @BACK) failure (indirect (call .EMPTY))");
}

TEST_CASE("comments and positions are kept") {
  const Parsed parsed = FrontEnd(dialect()).parse("00010\t;ONE\n00020\n00030\tL: X = Y ;TWO\n;THREE\n.END\nDATA");
  REQUIRE(parsed.program.statements.size() == 1);
  const core::Statement& statement = parsed.program.statements[0];
  CHECK(statement.comments == std::vector<core::CommentLine>{"ONE", std::nullopt});
  CHECK(statement.trailing_comment == "TWO");
  CHECK(statement.replacement->position.column == 14);
  CHECK(parsed.program.end.comments == std::vector<core::CommentLine>{"THREE"});
  CHECK(parsed.data == "DATA\n");
}

TEST_CASE("every error is reported, and a wrong line keeps its label") {
  CHECK(errors("L: X = 1\nS *A\n.CLIN X\nX /(L)\n/(GONE)") ==
        "1:8 UNEXPECTED NUMERAL\n2:5 FILLER NOT CLOSED\n3:7 TOO MANY OPERANDS\n4:1 INCOMPLETE STRING COMMAND\n"
        "5:3 UNDEFINED SNOBOL ADDRESS GONE\n");
  CHECK(errors("X = " + tests::repeated("@", 100'000) + "Y").find("nested too deeply") != std::string::npos);
}

TEST_CASE("the assembler names what it refuses") {
  CHECK(errors("^FADR 1,2\n^DEFINE M(A)<A>\n^NOWHERE\n^CALLI 14\n^TTCALL 6,1") ==
        "1:2 UNSUPPORTED OPERATION FADR\n2:2 UNSUPPORTED OPERATION DEFINE\n3:2 UNDEFINED SYMBOL NOWHER\n"
        "4:2 UNSUPPORTED MONITOR CALL CALLI 14\n5:2 UNSUPPORTED MONITOR CALL TTCALL 6,1\n");
  CHECK(errors("^MOVE 20,1\n^MOVEI 1,19\n^MOVE 1,(20)\n^MOVE 1,2,3\n^1/0\n^XWD 1") ==
        "1:7 ILLEGAL ACCUMULATOR 20\n2:10 ILLEGAL NUMBER 19\n3:9 ILLEGAL INDEX\n4:11 TOO MANY OPERANDS\n"
        "5:3 DIVISION BY ZERO\n6:7 OPERAND MISSING\n");
  CHECK(errors("^BLOCK N\n^N=1\n^L: L=2") == "1:8 UNDEFINED SYMBOL N\n3:5 MULTIPLY DEFINED SYMBOL L\n");
  CHECK(errors("^ASCIZ /OPEN\nX = \"1\"") == "1:8 TEXT NOT CLOSED\n");
  CHECK(errors("^BLOCK 400000\n^BLOCK 400000") == "2:2 PROGRAM TOO LARGE\n");
  CHECK(errors("^" + tests::repeated("[", 100'000)).find("nested too deeply") != std::string::npos);
  CHECK(errors("^" + tests::repeated("-", 100'000)).find("nested too deeply") != std::string::npos);
  CHECK(FrontEnd(dialect(), true).diagnostics("^SETZ 1,") == "1:2 MACRO CODE CAN'T BE TYPED AT THE SHELL\n");
}

TEST_CASE("a pedantic reading warns of names that collide") {
  FrontEnd front_end(dialect());
  front_end.options.pedantic = true;
  CHECK(front_end.diagnostics("COUNTER1 = counter1\nL: COUNTER2 = L /(L)\n.END") ==
        "2:4 COUNTER2 and COUNTER1 are the same name\n2:15 L is both a string and a label\n");
}

TEST_CASE("a fragment needs no end, and the listing reports on addresses") {
  CHECK(FrontEnd(dialect(), true).diagnostics("/(ELSEWHERE)").empty());
  FrontEnd front_end(dialect());
  front_end.options.listing = true;
  CHECK(front_end.parse(".END").listing == "    1   .END\n\nNO UNDEFINED SNOBOL ADDRESSES\n");
  CHECK(front_end.parse("/(L)\n.END").listing.ends_with("\n\nUNDEFINED SNOBOL ADDRESSES\nL\n"));
}

}  // namespace
}  // namespace snobol::alc
