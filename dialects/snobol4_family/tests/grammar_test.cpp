#include "dialects/snobol4_family/syntax/grammar.hpp"

#include "common/syntax/syntax_error.hpp"
#include "common/tests/catch.hpp"

namespace snobol::snobol4_family {
namespace {

constexpr SyntaxOptions standard = {.largest_integer = 32767};
constexpr SyntaxOptions extended = {.reals = true,
                                    .spitbol_operators = true,
                                    .chained_subscripts = true,
                                    .eight_bit_letters = true,
                                    .pdp10_spellings = true};

// The lowered statement, or the error's message.
std::string lowered(const std::string& text, const SyntaxOptions& options = standard) {
  Builder builder(options);
  core::Statement statement;
  try {
    parse_statement(text, builder, statement);
    return core::describe(statement);
  } catch (const syntax::SyntaxError& error) {
    return std::string(error.message);
  }
}

std::string evaluated(const std::string& text, const SyntaxOptions& options = standard) {
  Builder builder(options);
  try {
    return core::describe(parse_expression(text, builder));
  } catch (const syntax::SyntaxError& error) {
    return std::string(error.message);
  }
}

std::string repeated(std::string_view text, int count) {
  std::string result;
  for (; count > 0; --count) result += text;
  return result;
}

TEST_CASE("a statement has any of its five fields") {
  CHECK(lowered("top  word 'a' b = c :s(top)f(end)") ==
        R"(TOP: WORD ? (concatenate "a" B) = C success TOP failure END)");
  CHECK(lowered("\tX =") == R"(X = "")");
  CHECK(lowered(" X P = :(L)") == R"(X ? P = "" goto L)");
  CHECK(lowered("9'(") == "9'(:");
  CHECK(lowered(" :F<C> S($L)") == "success (indirect L) failure-code C");
  CHECK(lowered(" X =1 :") == "X = 1");
}

TEST_CASE("the subject is one element") {
  CHECK(lowered(" A B C") == "A ? (concatenate B C)");
  CHECK(lowered(" (A B) C") == "(concatenate A B) ? C");
  CHECK(lowered(" $A -B") == "(indirect A) ? (negate B)");
  CHECK(lowered(" A + B") == message::illegal_character);
}

TEST_CASE("a variable alone is only located") {
  CHECK(lowered(" INPUT") == "(name_of INPUT)");
  CHECK(lowered(" F(INPUT)") == "(call F INPUT)");
}

TEST_CASE("binary operators fold by precedence and grouping") {
  CHECK(evaluated("1 - 2 - 3") == "(subtract (subtract 1 2) 3)");
  CHECK(evaluated("2 ** 3 ^ 4 ! 5") == "(power 2 (power 3 (power 4 5)))");
  CHECK(evaluated("8 / 2 * 2") == "(divide 8 (multiply 2 2))");
  CHECK(evaluated("A | B C + 1 | D") == "(alternate A (concatenate B (add C 1)) D)");
  CHECK(evaluated("A . B $ C ** 2") == "(power (capture_at_once (capture A B) C) 2)");
  CHECK(evaluated("A & B @ C # D % E") == "(operator & A (operator @ B (operator # C (operator % D E))))");
  CHECK(evaluated("A ~ B ~ C") == "(operator ~ A (operator ~ B C))");
}

TEST_CASE("unary operators bind tighter than binary ones, and looser than brackets") {
  CHECK(evaluated("-2 ** 2") == "(power (negate 2) 2)");
  CHECK(evaluated("A -B") == "(concatenate A (negate B))");
  CHECK(evaluated("*$.A<1>") == "(defer (indirect (name_of (index A 1))))");
  CHECK(evaluated("A **B") == "(concatenate A (defer (defer B)))");
  CHECK(evaluated("&anchor &$K") == "(concatenate &ANCHOR (keyword_named (indirect K)))");
}

TEST_CASE("missing arguments and subscripts are null") {
  CHECK(evaluated("F( )") == "(call F)");
  CHECK(evaluated("F(, 1 ,)") == R"((call F "" 1 ""))");
  CHECK(evaluated("A<>") == R"((index A ""))");
  CHECK(evaluated("A[1,2>") == "(index A 1 2)");
  CHECK(evaluated("()") == R"("")");
  CHECK(evaluated("  ") == R"("")");
}

TEST_CASE("the extensions exist only where the dialect has them") {
  const auto only_extended = [](const std::string& text, std::string_view meaning, std::string_view error) {
    CHECK(lowered(text, extended) == meaning);
    CHECK(lowered(text) == error);
  };
  only_extended(" X = 1.5 2E3", "X = (concatenate 1.5 2000.0)", message::illegal_character);
  only_extended(" X = (A, B)", "X = (select A B)", message::break_character);
  only_extended(" X = Y = 1", "X = (assign Y 1)", message::break_character);
  only_extended(" X ? Y = 1", "X ? Y = 1", message::illegal_character);
  only_extended(" X = F(1)<2><3>", "X = (index (index (call F 1) 2) 3)", message::binary_operator);
  only_extended(" X _ \\Y", "X = (negation Y)", message::illegal_character);
  only_extended(" X = \xC3\xA9", "X = \xC3\xA9", message::illegal_character);
  only_extended(" X = 32768", "X = 32768", message::integer);
}

TEST_CASE("scanning and assignment nest in expressions") {
  CHECK(evaluated("A = S ? P | Q = R", extended) == "(assign A (match_and_replace S (alternate P Q) R))");
  CHECK(evaluated("(S ? P =)", extended) == R"((match_and_replace S P ""))");
  CHECK(lowered(" S P ? Q", extended) == "(match S P) ? Q");
  CHECK(evaluated("A ! B", extended) == "(alternate A B)");
  CHECK(evaluated("$'A'<1>", extended) == R"((index (indirect "A") 1))");
}

TEST_CASE("each fault has the original's message") {
  CHECK(lowered(" X = A+B") == message::illegal_character);
  CHECK(lowered(" X = - 1") == message::illegal_character);
  CHECK(lowered(" X = 1 +") == message::termination);
  CHECK(lowered(" X = (A + )") == message::termination);
  CHECK(lowered(" X = 'a''b'") == message::binary_operator);
  CHECK(lowered(" X = F(1") == message::break_character);
  CHECK(lowered(" X = 1)") == message::break_character);
  CHECK(lowered(" 'a'B") == message::break_character);
  CHECK(lowered(" X = 'abc") == message::unclosed_literal);
  CHECK(lowered(" = 1") == message::subject);
  CHECK(lowered("$X = 1") == message::label);
  CHECK(lowered(" :S(A)S(B)") == "Error in GOTO");
  CHECK(lowered(" :(A)F(B)") == "Error in GOTO");
  CHECK(lowered(" :S (A)") == "Error in GOTO");
  CHECK(lowered(" X = 9223372036854775808", extended) == message::integer);
}

TEST_CASE("deep trees are refused, and long chains are not") {
  constexpr int many = 100000;
  CHECK(evaluated("1" + repeated(" + 1", many)) == syntax::too_deep_message);
  CHECK(evaluated("2" + repeated(" ** 1", many)) == syntax::too_deep_message);
  CHECK(evaluated(repeated("-", many) + "1") == syntax::too_deep_message);
  CHECK(evaluated(repeated("(", many) + "1" + repeated(")", many)) == syntax::too_deep_message);
  CHECK(evaluated("A" + repeated("<1>", many), extended) == syntax::too_deep_message);
  CHECK(lowered(" S" + repeated(" ? P", many), extended) == syntax::too_deep_message);
  CHECK(evaluated("A" + repeated(" | A", many)) == "(alternate" + repeated(" A", many + 1) + ")");
}

TEST_CASE("a builder can be used again after an error") {
  Builder builder(standard);
  CHECK_THROWS_AS(parse_expression("F(1 + (2", builder), syntax::SyntaxError);
  CHECK(core::describe(parse_expression("3 * 4", builder)) == "(multiply 3 4)");
}

}  // namespace
}  // namespace snobol::snobol4_family
