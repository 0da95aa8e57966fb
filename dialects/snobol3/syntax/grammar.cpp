#include "dialects/snobol3/syntax/grammar.hpp"

#include "common/syntax/tree_grammar.hpp"
#include "dialects/snobol3/syntax/messages.hpp"

namespace snobol::snobol3 {
namespace grammar {

using namespace syntax;
using x3::eoi;
using x3::lit;

// The program's quotation mark.
struct Quote : x3::char_parser<Quote> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context>
  bool test(char character, const Context& context) const {
    return character == x3::get<Quote>(context);
  }
};

constexpr Quote quote;
constexpr auto space = one_of(" \t\n");
constexpr auto gap = +space;

constexpr auto illegal = refuse(message::illegal_construction);
constexpr auto unbalanced = refuse(message::grouping, "the parentheses don't balance");
constexpr auto misfit =
    (&one_of("+-*/") >> refuse(message::illegal_construction,
                               "an operator needs a blank on each side, and in a pattern parentheses round it")) |
    (&one_of("\"'") >> refuse(message::illegal_construction,
                              "a literal follows a blank, and is quoted with the same mark as the program's first")) |
    illegal;

// 3.1 Names and string expressions. The lowering checks that signs and operands alternate.
constexpr x3::rule<class ElementRule> element = "element";
constexpr x3::rule<class ExpressionRule> expression = "expression";

constexpr auto name = node(Part::name, +CharacterIf([](char character) { return is_name_character(character); }));
constexpr auto literal = &quote >> (node(Part::literal, quote >> *(any_character - quote - card_break) >> quote) |
                                    refuse(message::illegal_construction,
                                           "a literal must be closed on the card where it starts"));
constexpr auto close = ')' | (&(eoi | one_of("/,")) >> unbalanced) | misfit;
constexpr auto group = node(Part::group, '(' >> expression >> close);
constexpr auto call = node(Part::call, name >> '(' >> (expression % ',') >> close);
constexpr auto direct = literal | group | call | name;
constexpr auto indirect =
    node(Part::indirect,
         '$' >> (direct | refuse(message::illegal_construction, "after $ comes a name, a call or a parenthesis")));
constexpr auto element_def = indirect | direct;

constexpr auto end_of_element = gap | &(eoi | one_of("),=")) | misfit;
constexpr auto sign = node(Part::sign, (lit("**") | one_of("+-*/")) >> &(space | eoi | one_of("),")));
constexpr auto expression_def = nested(node(Part::expression, -gap >> *((sign | element) >> end_of_element)));

// 3.3.1 Pattern elements
constexpr auto bad_length = refuse(message::length, "a length is one element, and then an asterisk");
constexpr auto length = node(Part::length, '/' >> (element | bad_length));
constexpr auto balanced_variable = node(Part::balanced_filler, "*(" >> -gap >> -element >> -gap >> ")*");
constexpr auto not_closed = after(')') >> refuse(message::variable_not_closed, "it must end with an asterisk");
constexpr auto string_variable =
    node(Part::filler, '*' >> !(space | eoi) >> -element >>
                           ((length >> ('*' | not_closed | bad_length)) | '*' | not_closed |
                            refuse(message::illegal_construction, "a string variable must end with an asterisk")));
constexpr auto pattern =
    node(Part::pattern, +(((balanced_variable | string_variable) >> -gap) | (element >> end_of_element)));

// 3.4.1 Labels
constexpr auto label = node(Part::label, (letter | digit) >> *(any_character - space)) | &(space | eoi) |
                       refuse(message::illegal_label, "a label starts with a letter or a digit");

// 3.4.2 The go-to field
constexpr auto bad_go_to = refuse(message::go_to, "it is /(L), /S(L), /F(L) or /S(L)F(M), and ends the statement");
constexpr auto target = '(' >> -gap >> (element | bad_go_to) >> -gap >> (')' | bad_go_to);
constexpr auto success = node(Part::success, one_of("Ss") >> target) >> -gap;
constexpr auto failure = node(Part::failure, one_of("Ff") >> target) >> -gap;
constexpr auto go_to = '/' >> !space >> ((node(Part::always, target) >> -gap) | (success >> -failure) |
                                         (failure >> -success) | bad_go_to) >>
                       (eoi | bad_go_to);

// 2.9 Statement format
constexpr auto rule =
    (node(Part::subject, element) >> end_of_element >> -pattern >> -node(Part::replacement, '=' >> expression)) |
    (&lit('=') >> refuse(message::nameless_reference));
constexpr auto statement = label >> -gap >> -rule >> (go_to | eoi | (&lit(')') >> unbalanced) | misfit);

BOOST_SPIRIT_DEFINE(element, expression)

}  // namespace grammar

syntax::Node parse_statement(std::string_view text, char quote) {
  return syntax::parse_tree(text, syntax::x3::with<grammar::Quote>(quote)[grammar::statement]);
}

}  // namespace snobol::snobol3
