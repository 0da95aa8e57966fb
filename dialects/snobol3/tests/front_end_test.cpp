#include "common/tests/front_end.hpp"

#include "common/source/damage.hpp"
#include "common/tests/catch.hpp"
#include "dialects/snobol3/dialect.hpp"
#include "dialects/snobol3/syntax/grammar.hpp"

namespace snobol::snobol3 {
namespace {

using tests::FrontEnd;
using tests::repeated;

std::string tree(std::string_view text) { return syntax::describe(parse_statement(text, '\'')); }
std::string lowered(std::string_view text) { return FrontEnd(dialect(), true).core(text); }
std::string errors(std::string_view text) { return FrontEnd(dialect(), true).diagnostics(text); }

TEST_CASE("the grammar finds the fields of a statement") {
  CHECK(tree("L(1) S 'A' = T /F(X)S($Y)") ==
        "(statement (label L(1)) (subject (name S)) (pattern (literal 'A')) (replacement (expression (name T)))"
        " (failure (name X)) (success (indirect (name Y))))");
  CHECK(tree(" /(L)") == "(statement (always (name L)))");
  CHECK(tree("L") == "(statement (label L))");
}

TEST_CASE("the grammar leaves an expression flat") {
  CHECK(tree(" X = A ** B F(,C)") ==
        "(statement (subject (name X)) (replacement (expression (name A) (sign **) (name B)"
        " (call (name F) (expression) (expression (name C))))))");
}

TEST_CASE("the grammar tells the string variables apart") {
  CHECK(tree(" S ** *(A)* *B/N*") ==
        "(statement (subject (name S)) (pattern (filler **) (balanced_filler (name A))"
        " (filler (name B) (length (name N)))))");
}

TEST_CASE("arithmetic binds tighter than concatenation") {
  CHECK(lowered(" X = A B + '1' C / D /(L)") == R"(X = (concatenate A (add B "1") (divide C D)) goto L)");
  CHECK(lowered(" X =") == R"(X = "")");
  CHECK(lowered(" f() g(,)") == R"((call F) ? (call G "" ""))");
}

TEST_CASE("string variables become captures") {
  CHECK(lowered(" S *A* *(B)* */N* *C*") ==
        "S ? (concatenate (capture (shortest) A) (capture (balanced) B) (length N) (capture (rest) C))");
}

TEST_CASE("a name refers back only if a variable before it may have that name") {
  CHECK(lowered(" S A *A* B A (A)") == "S ? (concatenate A (capture (shortest) A) B (back_reference A) A)");
  CHECK(lowered(" S *$P* B") == "S ? (concatenate (capture (shortest) (indirect P)) (back_reference B))");
  CHECK(lowered(" S ** $P") == "S ? (concatenate (shortest) (indirect P))");
}

TEST_CASE("ANCHOR() becomes a position unless the program could tell") {
  const FrontEnd front_end(dialect());
  CHECK(front_end.core(" S 'A' ANCHOR()\nEND") == R"(S ? (concatenate (position 0) "A"))");
  CHECK(front_end.core(" S ANCHOR() UNANCH()\nEND") == "S ? (concatenate (call ANCHOR) (call UNANCH))");
  CHECK(front_end.core(" OPSYN(X,Y)\n S ANCHOR()\nEND") == "(call OPSYN X Y)\nS ? (call ANCHOR)");
}

TEST_CASE("comments, numbers, positions and data are kept") {
  const Parsed parsed = FrontEnd(dialect()).parse("#!snobol\n* ONE\n\n X =\n.  Y\nL\n* TWO\nEND L\nDATA\n\n");
  REQUIRE(parsed.program.statements.size() == 2);
  const core::Statement& first = parsed.program.statements[0];
  CHECK(first.comments == std::vector<core::CommentLine>{" ONE", std::nullopt});
  CHECK(first.replacement->position.line == 5);
  CHECK(first.replacement->position.column == 4);
  CHECK(parsed.program.statements[1].number == 2);
  CHECK(parsed.program.end.comments == std::vector<core::CommentLine>{" TWO"});
  CHECK(parsed.program.start == "L");
  CHECK(parsed.data == "DATA\n");
}

TEST_CASE("every wrong statement is reported, and keeps its label") {
  CHECK(lowered("A X = + Y\n X = Y\n. Z)\nA") ==
        "1:7 ARITHMETIC OPERATION WITHOUT FIRST OPERAND\n3:4 ERROR IN GROUPING\n4:1 MULTIDEFINED LABEL\n"
        "A: erroneous\nerroneous\nerroneous");
}

TEST_CASE("damage is named") {
  const FrontEnd front_end(dialect(), true);
  CHECK(front_end.first_hint(" SYSP\xC3\x98T = 'A'").find("slashed") != std::string::npos);
  CHECK(front_end.first_hint("\xC2\xA0X = 'A'").find("no-break") != std::string::npos);
  CHECK(front_end.first_hint("X = 'A'") == lost_blank_hint);
  CHECK(lowered("\tx\t=\t'\xE9' \t") == "X = \"\xE9\"");
}

TEST_CASE("deep source is an error, and long source is not") {
  CHECK(errors(" X = " + repeated("(", 100'000)).find("TOO MANY ELEMENTS") != std::string::npos);
  CHECK(errors(" X = " + repeated("A $(", 400) + repeated(")", 400)).find("TOO MANY ELEMENTS") != std::string::npos);
  CHECK(errors(" X =" + repeated(" A", 20'000)).empty());
}

TEST_CASE("only a pedantic reading warns of text past column 72") {
  const std::string card = " X =" + std::string(70, ' ') + "Y";
  FrontEnd front_end(dialect(), true);
  CHECK(front_end.diagnostics(card).empty());
  front_end.options.pedantic = true;
  CHECK(front_end.diagnostics(card) == "1:73 text past column 72\n");
  CHECK(front_end.diagnostics(" X =" + std::string(68, ' ') + "DECK0010").empty());
}

TEST_CASE("control cards shape the listing") {
  FrontEnd front_end(dialect());
  front_end.options.listing = true;
  const auto card = [](std::string_view text, int number) { return snobol::format("{:<80} {:5}\n", text, number); };
  CHECK(front_end.parse("-TITLE T\n X =\n. Y\n-SPACE\n-UNLIST\n X\n-LIST\n-ODD\n-PCC\n-EJECT\nEND").listing ==
        "T\n\n" + card(" X =", 1) + card(". Y", 1) + "\n-ODD\n-PCC\n\fT\n\n-EJECT\n" + card("END", 3) +
            "\nSUCCESSFUL COMPILATION\n");
  CHECK(front_end.parse(" X)\nEND").listing.ends_with("\nERROR IN COMPILATION\nSTATEMENT 1: ERROR IN GROUPING\n"));
  CHECK(front_end.parse(" X").listing.ends_with("DURING COMPILATION\nERROR READING INPUT TAPE\n"));
}

}  // namespace
}  // namespace snobol::snobol3
