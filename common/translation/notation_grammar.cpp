#include "common/translation/notation_grammar.hpp"

#include "common/syntax/tree_grammar.hpp"

namespace snobol::translation {
namespace grammar {

using namespace syntax;

constexpr x3::rule<class ElementRule> element = "element";
constexpr x3::rule<class ExpressionRule> expression = "expression";

constexpr auto blanks = *blank;
constexpr auto quoted = ('\'' >> *(any_character - '\'') >> '\'') | ('"' >> *(any_character - '"') >> '"');
constexpr auto name =
    node(Part::name, ('^' >> quoted) | (-one_of("!^&@") >> -x3::lit('.') >> letter >> *(letter | digit | '_')));
constexpr auto close = ')' | refuse("a parenthesis is open");
constexpr auto call = node(Part::call, name >> '(' >> -(expression % (',' >> blanks)) >> close);
constexpr auto element_def = node(Part::literal, quoted) | node(Part::numeral, -x3::lit('-') >> +digit) |
                             node(Part::indirect, '$' >> element) | ('(' >> expression >> close) | call | name;
constexpr auto series = node(Part::group, +(element >> blanks));
constexpr auto expression_def =
    node(Part::expression, series >> -(node(Part::sign, one_of("+-*/|.")) >> blanks >> series));

constexpr auto target = '(' >> element >> close;
constexpr auto transfer = ':' >> (node(Part::always, target) |
                                  (-node(Part::success, 'S' >> target) >> -node(Part::failure, 'F' >> target)));
constexpr auto statement = blanks >> -node(Part::subject, expression) >>
                           -node(Part::pattern, '?' >> blanks >> expression) >>
                           -node(Part::replacement, '=' >> blanks >> -expression) >> -transfer >>
                           (x3::eoi | refuse("unexpected text"));

BOOST_SPIRIT_DEFINE(element, expression)

}  // namespace grammar

syntax::Node parse_noted_statement(std::string_view text) { return syntax::parse_tree(text, grammar::statement); }

}  // namespace snobol::translation
