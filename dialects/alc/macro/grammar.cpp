#include "dialects/alc/macro/grammar.hpp"

#include <range/v3/algorithm/find_if_not.hpp>

#include "common/syntax/tree_grammar.hpp"
#include "dialects/alc/macro/opcodes.hpp"

namespace snobol::alc::macro {
namespace grammar {

using namespace syntax;
using x3::eoi;
using x3::lit;

// Matches as many characters as a function says, which is none if it doesn't match.
struct Measured : x3::parser<Measured> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  constexpr explicit Measured(std::size_t (*function)(std::string_view)) : measure(function) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& last, const Context& /*context*/, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    const std::size_t size = measure({first, static_cast<std::size_t>(last - first)});
    first += size;
    return size != 0;
  }

  std::size_t (*measure)(std::string_view);
};

constexpr bool is_symbol_character(char character) {
  return is_alphanumeric(character) || character == '.' || character == '%' || character == '$';
}

std::size_t symbol_size(std::string_view text) {
  if (text.empty() || is_digit(text.front())) return 0;
  return static_cast<std::size_t>(ranges::find_if_not(text, is_symbol_character) - text.begin());
}

std::size_t text_operation_size(std::string_view text) {
  const std::string name = upper_case(text.substr(0, symbol_size(text)));
  return name == "ASCII" || name == "ASCIZ" || name == "SIXBIT" ? name.size() : 0;
}

std::size_t word_operation_size(std::string_view text) {
  const std::string name = upper_case(text.substr(0, symbol_size(text)));
  const bool is_pseudo = name == "BLOCK" || name == "EXP" || name == "XWD" || name == "IOWD" || name == "POINT";
  return is_pseudo || find_instruction(name) ? name.size() : 0;
}

std::size_t delimited_size(std::string_view text) {
  const std::size_t end = text.empty() ? std::string_view::npos : text.find(text.front(), 1);
  return end == std::string_view::npos ? 0 : end + 1;
}

constexpr x3::rule<class StorageRule> storage = "storage";
constexpr x3::rule<class TermRule> term = "term";
constexpr x3::rule<class FieldRule> field = "field";

constexpr auto blanks = *blank;
constexpr auto comment = blanks >> -(';' >> *(any_character - '\n'));
constexpr auto line_ends = comment >> *('\n' >> comment);
constexpr Measured symbol(symbol_size);
constexpr Measured delimited(delimited_size);
constexpr auto arrow = lit('^') | "↑";

// Expressions
constexpr auto inner = blanks >> nested(storage) >> blanks;
constexpr auto next_line = comment >> +('\n' >> comment) >> !(lit(']') | eoi);
constexpr auto literal = node(part::literal, '[' >> line_ends >> inner % next_line >> line_ends >>
                                                 (']' | (eoi >> refuse(open_literal)) | refuse("ILLEGAL CHARACTER")));
constexpr auto characters =
    node(part::characters, &one_of("\"'") >> (delimited | refuse("CHARACTER CONSTANT NOT CLOSED")));
constexpr auto needed_term = nested(term) | refuse("OPERAND MISSING");
constexpr auto prefix = node(Part::sign, one_of("+-") | (arrow >> one_of("DOBdob-")));
constexpr auto term_def = (node(Part::numeral, digit >> *CharacterIf(is_symbol_character)) | node(Part::name, symbol) |
                           node(Part::unary, prefix >> blanks >> needed_term) | characters | literal |
                           node(Part::group, '<' >> inner >> ('>' | refuse("ANGLE BRACKET NOT CLOSED")))) >>
                          blanks;
constexpr auto expression =
    node(Part::expression, term >> *(node(Part::sign, one_of("+-*/&!_")) >> blanks >> needed_term));

// Words
constexpr auto field_def =
    node(part::field, blanks >> -node(Part::indirect, lit('@')) >> blanks >> -expression >>
                          -node(part::index, '(' >> inner >> (')' | refuse("INDEX NOT CLOSED"))) >> blanks);
constexpr auto text = node(part::operation, Measured(text_operation_size)) >> blanks >>
                      (node(part::text, delimited) | refuse(open_text));
constexpr auto operand_start = CharacterIf(is_symbol_character) | one_of("[<\"'@") | arrow;
constexpr auto unknown = &(symbol >> +blank >> operand_start) >> refuse(unknown_operation);
constexpr auto words = -node(part::operation, Measured(word_operation_size)) >> field % ',';
constexpr auto storage_def = node(part::storage, text | (!Measured(word_operation_size) >> unknown) | words);

// Lines
constexpr auto labels = blanks >> *(node(Part::label, symbol >> &lit(':')) >> ':' >> -lit(':') >> blanks);
constexpr auto assignment =
    node(part::assignment, node(Part::name, symbol) >> blanks >> '=' >> -lit('=') >> blanks >> storage);
constexpr auto line = labels >>
                      ((comment >> eoi) | ((assignment | storage) >> comment >> (eoi | refuse("ILLEGAL CHARACTER"))));

BOOST_SPIRIT_DEFINE(storage, term, field)

}  // namespace grammar

syntax::Node parse_assembly(std::string_view text) { return syntax::parse_tree(text, grammar::line); }

}  // namespace snobol::alc::macro
