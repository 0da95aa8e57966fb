#include "dialects/sds930/syntax/grammar.hpp"

#include "common/syntax/tree_grammar.hpp"

namespace snobol::sds930 {
namespace grammar {

using namespace syntax;
using x3::eoi;
using x3::lit;

constexpr auto blanks = *blank;
constexpr auto missing_operand = refuse("an operand is missing");
constexpr auto misfit =
    (&lit('"') >> refuse("unexpected double quote", "literals are written between single quotes")) |
    (&digit >> refuse("unexpected digit", "a number is a literal, such as '12'")) |
    (&one_of("*/") >>
     refuse("misplaced * or /",
            "a blank comes before a pattern variable or a goto, but not before the operators * and /")) |
    (&lit(')') >> refuse("unmatched right parenthesis")) |
    (&(letter | one_of("'(&$")) >> refuse("a blank is missing", "concatenation is written with a blank"));

// 2 Literals
constexpr auto literal = &lit('\'') >>
                         (node(Part::literal, '\'' >> *(any_character - '\'') >> '\'') |
                          refuse("the literal is not closed", "a backslash at a line's end continues it"));
constexpr auto character_code =
    node(Part::character_code, '&' >> ((+one_of("01234567") >> !digit) | refuse("& takes an octal number")));

// 3 Names
constexpr x3::rule<class PrimaryRule> primary = "primary";
constexpr x3::rule<class OperandRule> operand = "operand";
constexpr x3::rule<class EnclosedRule> enclosed = "enclosed";

constexpr auto word = (letter | '.') >> *(letter | digit | '.');
constexpr auto name = node(Part::name, word);
constexpr auto close = ')' | misfit | refuse("a right parenthesis is missing");
constexpr auto argument = blanks >> (enclosed | node(Part::expression, x3::eps)) >> blanks;
constexpr auto call = node(Part::call, name >> '(' >> (argument % one_of(",;")) >> close);
constexpr auto indirection = node(Part::indirect, '$' >> blanks >> nested(primary | misfit | missing_operand));
constexpr auto group = node(Part::group, '(' >> argument >> close);
constexpr auto primary_def = literal | character_code | indirection | group | call | name;

// 4 Expressions. The three kinds differ in where * and / are operators.
constexpr auto needed_operand = blanks >> (operand | misfit | missing_operand);
constexpr auto operand_def = node(Part::unary, node(Part::sign, one_of("+-")) >> nested(needed_operand)) | primary;

constexpr auto free_sign = blanks >> node(Part::sign, one_of("+-^") | "↑");
constexpr auto product_sign = node(Part::sign, one_of("*/"));

template <typename Sign>
constexpr auto expression_with(const Sign& sign) {
  return node(Part::expression, operand >> *((sign >> needed_operand) | (+blank >> primary)));
}

constexpr auto expression = expression_with(free_sign | product_sign);
constexpr auto enclosed_def = nested(expression_with(free_sign | (blanks >> product_sign)));
constexpr auto length = expression_with(free_sign | (&('/' | ('*' >> (letter | one_of(".'(&$")))) >> product_sign));

// 6 Patterns
constexpr auto balanced_variable =
    node(Part::balanced_filler, '*' >> blanks >> '(' >> blanks >> -primary >> blanks >> ')' >> blanks >> '*');
constexpr auto variable =
    node(Part::filler, '*' >> blanks >> !eoi >> -primary >>
                           -node(Part::length, '/' >> blanks >> (length | misfit | missing_operand)) >> blanks >>
                           ('*' | refuse("the pattern variable is not closed",
                                         "it ends with *; to multiply, leave out the blank before the operator")));
constexpr auto pattern =
    node(Part::pattern, &blank >> +((+blank >> (balanced_variable | variable)) | (blanks >> expression)));

// 5.4 Gotos
constexpr auto bad_goto =
    refuse("malformed goto", "it is /(L), /S(L), /F(L) or /S(L)F(M); to divide, leave out the blank before /");
constexpr auto target = blanks >> '(' >> blanks >> (primary | bad_goto) >> blanks >> (')' | bad_goto);
constexpr auto success = node(Part::success, one_of("Ss") >> target) >> blanks;
constexpr auto failure = node(Part::failure, one_of("Ff") >> target) >> blanks;
constexpr auto go_to = +blank >> '/' >> ((&lit('(') >> node(Part::always, target) >> blanks) | (success >> -failure) |
                                         (failure >> -success) | bad_goto) >>
                       (eoi | bad_goto);

// 5 Statements
constexpr auto label = -node(Part::label, word) >>
                       (&(blank | eoi) | refuse("malformed label", "a label is a simple name, followed by a blank"));
constexpr auto right_half = blanks >> node(Part::replacement, '=' >> -(blanks >> expression));
constexpr auto body = blanks >> node(Part::subject, primary) >> -pattern >> -right_half;
constexpr auto statement = label >> -body >>
                           (go_to | (blanks >> (eoi | misfit | (&lit('=') >> refuse("misplaced equal sign")) |
                                                refuse("unexpected character"))));

// 7 Functions
constexpr auto keyword = '$' >> one_of("Ss") >> one_of("Cc") >> one_of("Ff");
constexpr auto names = blanks >> -((name >> blanks) % (',' >> blanks));
constexpr auto declaration =
    node(Part::declaration, blanks >> keyword >> +blank >> name >> blanks >> '(' >> node(Part::parameters, names) >>
                                node(Part::locals, -(';' >> names)) >> ')' >> blanks >> ':' >> blanks >>
                                node(Part::label, word) >> blanks >> eoi);
constexpr auto line =
    declaration |
    (&keyword >> refuse("malformed function definition", "it is written $SCF NAME(ARGUMENT,...;LOCAL,...):LABEL")) |
    statement;

BOOST_SPIRIT_DEFINE(primary, operand, enclosed)

}  // namespace grammar

syntax::Node parse_statement(std::string_view text) { return syntax::parse_tree(text, grammar::line); }

}  // namespace snobol::sds930
