#include "dialects/alc/syntax/grammar.hpp"

#include "common/syntax/tree_grammar.hpp"

namespace snobol::alc {
namespace grammar {

using namespace syntax;
using x3::eoi;
using x3::lit;

constexpr auto blanks = *blank;
constexpr auto misfit = (&digit >> refuse("UNEXPECTED NUMERAL", "a number is a literal, such as \"12\"")) |
                        (&lit('\'') >> refuse("ILLEGAL CHARACTER", "literals are written between double quotes")) |
                        (&lit('.') >> refuse("MISPLACED COMMAND", "a line has one command; a label ends with a colon"));

// Literal strings, names, labels and string elements
constexpr x3::rule<class VariableRule> variable = "variable";
constexpr x3::rule<class ElementRule> element = "element";

constexpr auto literal = &lit('"') >> (node(Part::literal, lit(R"(""")") | ('"' >> *(any_character - '"') >> '"')) |
                                       refuse("LITERAL NOT CLOSED"));
constexpr auto name_character = letter | digit | one_of(".%$");
constexpr auto word = (letter | '%') >> *name_character;
constexpr auto labels = blanks >> *(node(Part::label, word >> &lit(':')) >> ':' >> blanks);
constexpr auto variable_def =
    node(Part::name, word) | node(Part::indirect, one_of("@$") >> nested(variable | refuse("NAME MISSING")));
constexpr auto element_def = (literal | variable) >> blanks;
constexpr auto needed_element = element | misfit | refuse("STRING ELEMENT MISSING");

// Substring elements
constexpr auto filler_name = blanks >> (variable | refuse("FILLER WITHOUT A NAME")) >> blanks;
constexpr auto length = node(Part::length, '/' >> blanks >> ((node(Part::numeral, +digit) >> blanks) | needed_element));
constexpr auto open_filler = refuse("FILLER NOT CLOSED", "a filler is *S*, *S/5*, *S/T* or &S&");
constexpr auto filler = node(Part::filler, '*' >> filler_name >> -length >> ('*' | open_filler)) |
                        node(Part::greedy_filler, '&' >> filler_name >> ('&' | open_filler));
constexpr auto disjunction = node(Part::alternatives, element >> +('!' >> blanks >> needed_element));
constexpr auto substring_elements = *((filler >> blanks) | disjunction | element);

// Transfer commands
constexpr auto bad_transfer = refuse("ILLEGAL TRANSFER", "it is /(L), /S(L), /F(L) or /S(L)F(M), and ends the line");
constexpr auto start_of_transfer = '/' >> blanks >> -one_of("SsFf") >> blanks >> '(';
constexpr auto address = blanks >> '(' >> blanks >> (variable | bad_transfer) >> blanks >>
                         (')' | bad_transfer) >> blanks;
constexpr auto success = node(Part::success, one_of("Ss") >> address);
constexpr auto failure = node(Part::failure, one_of("Ff") >> address);
constexpr auto transfer = '/' >> blanks >> (node(Part::always, address) | (success >> -failure) |
                                            (failure >> -success) | bad_transfer) >>
                          (eoi | bad_transfer);

// String commands. One grammar covers the nine formats.
constexpr auto operator_sign = !start_of_transfer >> one_of("+-*/");
constexpr auto arithmetic_term =
    node(Part::expression, element >> node(Part::sign, operator_sign) >> blanks >> needed_element);
constexpr auto replacement = node(Part::replacement,
                                  '=' >> blanks >> (arithmetic_term | node(Part::expression, *element))) >>
                             -(&(operator_sign | letter | one_of("\"%@$")) >>
                               refuse("ILLEGAL ARITHMETIC TERM",
                                      "a term is two string elements and one operator, alone after the equal sign"));
constexpr auto anchor = node(Part::anchor, lit('_') | "←") >> blanks;
constexpr auto pattern = node(Part::pattern, -anchor >> substring_elements >>
                                                 -(node(Part::replace_from, '[') >> blanks >> substring_elements) >>
                                                 -(node(Part::replace_to, ']') >> blanks >> substring_elements)) >>
                         -(&one_of("[]") >>
                           refuse("MISPLACED BRACKET", "a pattern has at most one [ and, after it, one ]"));
constexpr auto string_command = node(Part::subject, element) >> pattern >> -replacement;

// Arithmetic relations
constexpr auto relation = node(
    Part::relation, element >> node(Part::sign, lit("==") | "<=" | ">=" | one_of("#<>")) >> blanks >> needed_element);

// SNOBOL commands. The lowering knows their names and operands.
constexpr auto command = node(Part::command, node(Part::name, '.' >> *name_character) >> blanks >> *element);

constexpr auto line = labels >> -(command | relation | string_command) >>
                      (transfer | eoi | misfit | refuse("ILLEGAL CHARACTER"));

BOOST_SPIRIT_DEFINE(variable, element)

}  // namespace grammar

syntax::Node parse_line(std::string_view text) { return syntax::parse_tree(text, grammar::line); }

syntax::Node parse_labels(std::string_view text) { return syntax::parse_tree(text, grammar::labels); }

}  // namespace snobol::alc
