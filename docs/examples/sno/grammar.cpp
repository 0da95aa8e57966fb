#include "grammar.hpp"

#include "common/syntax/tree_grammar.hpp"

namespace sno {
namespace grammar {

using namespace snobol::syntax;
using x3::eoi;
using x3::lit;

constexpr auto blanks = *blank;
constexpr auto no_operand = refuse("no operand at end of expression", "a statement and a right side can't be empty");
constexpr auto close = ')' | refuse("missing right parenthesis");

// A name is anything that isn't punctuation, so 12 is a variable and "12" a number.
constexpr auto word = +(any_character - one_of(" \t()+-*/$=,\"'"));
constexpr auto name = node(Part::name, word);
constexpr auto literal = node(Part::literal, ('"' >> *~lit('"') >> '"') | ('\'' >> *~lit('\'') >> '\'')) |
                         (&one_of("\"'") >> refuse("illegal literal string", "its closing quote is missing"));

constexpr x3::rule<class PrimaryRule> primary = "primary";
constexpr x3::rule<class ExpressionRule> expression = "expression";

constexpr auto enclosed = blanks >> nested(expression | no_operand) >> blanks;
constexpr auto call = node(Part::call, name >> '(' >> blanks >> (&lit(')') | (enclosed % ',')) >> close);
constexpr auto primary_def = literal | node(Part::indirect, '$' >> nested(primary | no_operand)) |
                             node(Part::group, '(' >> enclosed >> close) | call | name;

// As operators, * and / are set off by blanks. Otherwise they belong to fillers and gotos.
constexpr auto sign = (blanks >> node(Part::sign, one_of("+-"))) |
                      (&(+blank >> one_of("*/") >> blank) >> +blank >> node(Part::sign, any_character));
constexpr auto expression_def =
    node(Part::expression, primary >> *((sign >> blanks >> (primary | no_operand)) | (+blank >> primary)));

constexpr auto balanced_filler = node(Part::balanced_filler, "*(" >> -primary >> ")*");
constexpr auto filler =
    node(Part::filler, '*' >> -primary >> -node(Part::length, '/' >> (expression | no_operand)) >>
                           ('*' | refuse("unrecognized component in match", "a filler ends with *")));
constexpr auto pattern = node(Part::pattern, +(+blank >> (balanced_filler | filler | primary)));

constexpr auto bad_goto = refuse("unrecognized component in goto", "a goto is /(l), /s(l), /f(l) or /s(l)f(m)");
constexpr auto target = '(' >> (primary | bad_goto) >> (')' | bad_goto);
constexpr auto success = node(Part::success, 's' >> target) >> blanks;
constexpr auto failure = node(Part::failure, 'f' >> target) >> blanks;
constexpr auto go_to = '/' >> ((node(Part::always, target) >> blanks) | (success >> -failure) | (failure >> -success) |
                               bad_goto);

constexpr auto replacement = blanks >> node(Part::replacement, '=' >> blanks >> (expression | no_operand));
constexpr auto statement = -node(Part::label, word) >> (+blank | eoi | refuse("no space beginning statement")) >>
                           (node(Part::subject, primary) | no_operand) >> -pattern >> -replacement >> blanks >> -go_to
                           >> (eoi | refuse("unrecognized component in statement"));

constexpr auto parameters = node(Part::parameters, blanks >> -((name >> blanks) % (',' >> blanks)));
constexpr auto definition = "define" >> +blank >>
                            (node(Part::declaration, name >> '(' >> parameters >> ')' >> blanks >> eoi) |
                             refuse("illegal component in define", "it is written as in define f(a,b)"));

BOOST_SPIRIT_DEFINE(primary, expression)

}  // namespace grammar

snobol::syntax::Node parse_line(std::string_view text) {
  return snobol::syntax::parse_tree(text, grammar::definition | grammar::statement);
}

}  // namespace sno
