#include "common/tests/front_end.hpp"

#include "common/source/damage.hpp"
#include "common/tests/catch.hpp"
#include "dialects/sds930/dialect.hpp"
#include "dialects/sds930/syntax/grammar.hpp"

namespace snobol::sds930 {
namespace {

using tests::FrontEnd;
using tests::repeated;

std::string tree(std::string_view text) { return syntax::describe(parse_statement(text)); }
std::string lowered(std::string_view text) { return FrontEnd(dialect()).core(text); }
std::string errors(std::string_view text) { return FrontEnd(dialect()).diagnostics(text); }

TEST_CASE("a blank decides what * and / mean") {
  CHECK(tree(" S A*B *C*=D/(E) /(E)") ==
        "(statement (subject (name S)) (pattern (expression (name A) (sign *) (name B)) (filler (name C)))"
        " (replacement (expression (name D) (sign /) (group (expression (name E))))) (always (name E)))");
  CHECK(lowered(" X=(A * B / C)") == "X = (divide (multiply A B) C)");
  CHECK(lowered(" S *X/A*B* C") == "S ? (concatenate (capture (length (multiply A B)) X) C)");
}

TEST_CASE("the grammar reads a function definition") {
  CHECK(tree("$SCF F (A, B; C) : L") ==
        "(statement (declaration (name F) (parameters (name A) (name B)) (locals (name C)) (label L)))");
  CHECK(lowered("l\n$scf f(a;b,c):l") == "function F (A) (B C) at L\nL:");
}

TEST_CASE("operators fold by the manual's precedence") {
  CHECK(lowered(" X=A+B*C^D E-F") == "X = (subtract (add A (multiply B (power C (concatenate D E)))) F)");
  CHECK(lowered(" X=-$A B↑C^D") == "X = (power (power (concatenate (negate (indirect A)) B) C) D)");
  CHECK(lowered(" X=&41 &155") == R"(X = (concatenate "A" "\x0D"))");
}

TEST_CASE("only a name that stands by itself refers back") {
  CHECK(lowered(" S *A* ' ' A *B* A+B") ==
        R"(S ? (concatenate (capture (shortest) A) " " (back_reference A) (capture (shortest) B) (add A B)))");
}

TEST_CASE("a call is a name") {
  CHECK(lowered(" F(X)=Y") == R"((indirect (concatenate (interrogation (call F X)) "F")) = Y)");
  CHECK(lowered(" /(F())") == R"(goto (indirect (concatenate (interrogation (call F)) "F")))");
  CHECK(lowered(" F(X) Y") == "(call F X) ? Y");
}

TEST_CASE("comments and positions survive a continued line") {
  const Parsed parsed = FrontEnd(dialect()).parse("* ONE\n\n X='A\\\nB'\\\nC\n* TWO");
  REQUIRE(parsed.program.statements.size() == 1);
  const core::Statement& statement = parsed.program.statements[0];
  CHECK(core::describe(statement) == R"(X = (concatenate "AB" C))");
  CHECK(statement.comments == std::vector<core::CommentLine>{" ONE", std::nullopt});
  CHECK(statement.replacement->operands[1].position.line == 5);
  CHECK(parsed.program.end.comments == std::vector<core::CommentLine>{" TWO"});
}

TEST_CASE("every error is reported, and the program can't run") {
  const std::string_view program = " X=A+\n X=(A\n S *A\n$SCF F():L\n$SCF F():L";
  CHECK(errors(program) ==
        "1:6 an operand is missing\n2:6 a right parenthesis is missing\n3:6 the pattern variable is not closed\n"
        "5:1 the function F is defined twice\n");
  CHECK_FALSE(FrontEnd(dialect()).parse(program).runnable);
}

TEST_CASE("damage is named") {
  const FrontEnd front_end(dialect());
  CHECK(front_end.first_hint(" X=\xE2\x80\x98!\xE2\x80\x99").find("curly") != std::string::npos);
  CHECK(front_end.first_hint("LOUT = 'A'") == lost_blank_hint);
  CHECK(front_end.first_hint("$SCF F(A)") != lost_blank_hint);
}

TEST_CASE("deep source is an error") {
  for (const std::string_view piece : {"(", "-", "$", "A+", "F("}) {
    CHECK(errors(" X=" + repeated(piece, 100'000) + "A").find("nested too deeply") != std::string::npos);
  }
}

}  // namespace
}  // namespace snobol::sds930
