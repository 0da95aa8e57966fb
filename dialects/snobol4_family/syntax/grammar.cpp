// Every element takes the blanks after it, so the next character alone decides what follows, and the grammar never
// goes back over an operand. It makes no attributes: it only tells the builder what it has read.
#include "dialects/snobol4_family/syntax/grammar.hpp"

#include "common/syntax/x3.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace grammar {
namespace {

namespace x3 = syntax::x3;
using syntax::blank;
using syntax::digit;
using syntax::refuse;
using x3::eoi;
using x3::eps;
using x3::lit;

template <typename Context>
Builder& builder_of(const Context& context) {
  return x3::get<Builder>(context);
}

// One character of a class of the dialect's lexicon.
template <CharacterClass wanted>
struct Classed : x3::char_parser<Classed<wanted>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context>
  bool test(char character, const Context& context) const {
    return builder_of(context).lexicon().is(wanted, character);
  }
};

// Matches nothing, in a dialect that has the option.
template <bool SyntaxOptions::*option>
struct With : x3::parser<With<option>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& /*first*/, const char* const& /*last*/, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    return builder_of(context).options().*option;
  }
};

// Matches nothing, where the rest of the statement has the scan operator.
struct BeforeScan : x3::parser<BeforeScan> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& last, const Context& /*context*/, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    return has_scan_operator({first, static_cast<std::size_t>(last - first)});
  }
};

// Gives the builder the text that the parser matched.
template <void (Builder::*method)(std::string_view), typename Parser>
constexpr auto tell(const Parser& parser) {
  return x3::raw[parser][([](const auto& context) { (builder_of(context).*method)(syntax::matched_text(context)); })];
}

constexpr auto bad_goto = x3::raw[eps][([](const auto& context) {
  throw syntax::SyntaxError{syntax::matched_text(context).data(), builder_of(context).options().goto_message,
                            "a goto is :(L), :S(L), :F(L) or :S(L)F(M), or has <CODE> in place of (L)"};
})];
constexpr auto bad_character = refuse(message::illegal_character);
constexpr auto run_together = refuse(message::illegal_character, "a binary operator needs a blank on each side");
constexpr auto bad_break = refuse(message::break_character);
constexpr auto unbalanced = refuse(message::break_character, "a bracket is still open here");

constexpr auto unclosed_subscripts =
    refuse(message::break_character, "a bracket is still open here, after a subscript");

constexpr With<&SyntaxOptions::reals> with_reals;
constexpr With<&SyntaxOptions::spitbol_operators> with_spitbol_operators;
constexpr With<&SyntaxOptions::chained_subscripts> with_chained_subscripts;
constexpr With<&SyntaxOptions::distant_subscripts> with_distant_subscripts;
constexpr With<&SyntaxOptions::loose_gotos> with_loose_gotos;
constexpr With<&SyntaxOptions::expression_subjects> with_expression_subjects;
constexpr With<&SyntaxOptions::lenient_reals> with_lenient_reals;
constexpr With<&SyntaxOptions::strict_ends> with_strict_ends;

// Tokens.
constexpr Classed<CharacterClass::letter> letter;
constexpr Classed<CharacterClass::name_part> name_part;
constexpr Classed<CharacterClass::unary> unary_sign;
constexpr Classed<CharacterClass::binary> binary_sign;
constexpr Classed<CharacterClass::scan> scan_sign;
constexpr Classed<CharacterClass::assignment> equal_sign;
constexpr Classed<CharacterClass::closer> closer;
constexpr Classed<CharacterClass::field_break> field_break;

constexpr auto blanks = *blank;
constexpr auto gap = +blank | eoi;
constexpr auto separator = gap | &closer;
constexpr auto at_break = &field_break | eoi;
constexpr auto open_angle = lit('<') | '[';
constexpr auto close_angle = lit('>') | ']';

constexpr auto exponent = (lit('E') | 'e' | (with_lenient_reals >> (lit('D') | 'd'))) >> -(lit('+') | '-') >> +digit;
constexpr auto number = +digit >> -(with_reals >> -('.' >> *digit) >> -exponent);
constexpr auto name = letter >> *name_part;
constexpr auto literal = ('\'' >> *~lit('\'') >> '\'') | ('"' >> *~lit('"') >> '"') |
                         (&(lit('\'') | '"') >> refuse(message::unclosed_literal));
constexpr auto binary_operator = (('*' >> -lit('*')) | binary_sign) >> gap;
constexpr auto scan_operator = scan_sign >> gap;

// Expressions.
const x3::rule<struct ElementRule> element = "element";
const x3::rule<struct SeriesRule> series = "series";
const x3::rule<struct ExpressionRule> expression = "expression";
const x3::rule<struct ListRule> list = "list";
const x3::rule<struct TargetRule> target = "target";

const auto optional_expression = blanks >> (tell<&Builder::omitted>(at_break) | syntax::nested(expression));
const auto list_def = optional_expression % tell<&Builder::comma>(lit(','));

const auto arguments = tell<&Builder::open>(lit('(')) >> blanks >> (&lit(')') | list) >>
                       (tell<&Builder::close_call>(lit(')')) | unbalanced);
const auto subscript_list = list >> (tell<&Builder::close_subscripts>(close_angle) | unclosed_subscripts);
const auto subscripts = tell<&Builder::open>(open_angle) >> subscript_list;
const auto more_subscripts = tell<&Builder::open_chained>(open_angle >> with_chained_subscripts) >> subscript_list;
const auto distant = with_distant_subscripts >> +blank >> &open_angle;
const auto group = tell<&Builder::open>(lit('(')) >> ((with_spitbol_operators >> list) | optional_expression) >>
                   (tell<&Builder::close_group>(lit(')')) | unbalanced);

const auto primary =
    (tell<&Builder::name>(name) >> (arguments | subscripts | &separator | run_together)) |
    (tell<&Builder::number>(number) >> (&separator | (with_lenient_reals >> refuse(message::real)) | run_together)) |
    group | tell<&Builder::literal>(literal) | bad_character;
const auto element_def = *tell<&Builder::unary>(unary_sign) >> primary >> *(-distant >> more_subscripts);

const auto operand = element >> (separator | (&lit('(') >> with_chained_subscripts >> bad_break) |
                                 refuse(message::binary_operator));
const auto has_operand = (!at_break) | refuse(message::termination, "the operator needs an operand after it");
const auto infix = (tell<&Builder::binary>(binary_operator) >> has_operand) |
                   tell<&Builder::concatenation>(!at_break >> !scan_operator);
const auto series_def = operand >> *(infix >> operand);

const auto scan = tell<&Builder::binary>(scan_operator) >> has_operand >> series;
const auto assignment = with_spitbol_operators >> tell<&Builder::binary>(equal_sign) >> blanks >>
                        (tell<&Builder::omitted>(at_break >> !equal_sign) | (&equal_sign >> bad_break) | series);
const auto expression_def = series >> *(scan | assignment);

// Statements.
const auto label = tell<&Builder::label>((letter | digit) >> *(syntax::any_character - blank));
const auto label_field = (label | &gap | refuse(message::label)) >> blanks;

const auto rest_of_subject = with_expression_subjects >>
                             ((BeforeScan() >> *(infix >> operand)) |
                              *(tell<&Builder::binary>(binary_operator) >> has_operand >> operand));
const auto subject = ((!field_break) | refuse(message::subject)) >>
                     tell<&Builder::subject>(element >> (gap | (with_loose_gotos >> &lit(':')) | bad_break) >>
                                             -rest_of_subject);
const auto pattern = ((scan_operator >> has_operand) | !at_break) >> tell<&Builder::pattern>(series) >>
                     *(tell<&Builder::scan_result>(scan_operator) >> has_operand >> tell<&Builder::pattern>(series));
const auto replacement = equal_sign >> tell<&Builder::replacement>(optional_expression);
const auto body = subject >> -pattern >> -replacement;

const auto target_def = (('(' >> optional_expression >> tell<&Builder::target>(lit(')'))) |
                         (open_angle >> optional_expression >> tell<&Builder::target>(close_angle)) | bad_goto) >>
                        blanks;
const auto on_success = tell<&Builder::condition>(lit('S') | 's') >> -(with_loose_gotos >> blanks) >> target;
const auto on_failure = tell<&Builder::condition>(lit('F') | 'f') >> -(with_loose_gotos >> blanks) >> target;
const auto goto_field = ':' >> blanks >> ((!with_strict_ends >> eoi) | (on_success >> -on_failure) |
                                          (on_failure >> -on_success) | target) >>
                        (eoi | bad_goto);

const auto statement = label_field >> (eoi | &lit(':') | body) >> -goto_field >>
                       (tell<&Builder::finish>(eoi) | bad_break);

// One closing character at the very end is ignored, as the originals ignore it.
const auto whole_expression = blanks >> ((!field_break) | bad_break) >> optional_expression >>
                              -(!with_strict_ends >> closer) >> (eoi | bad_break);

BOOST_SPIRIT_DEFINE(element, series, expression, list, target)

template <typename Parser>
void run(const Parser& parser, std::string_view text, Builder& builder) {
  int depth = 0;
  const char* first = text.data();
  const char* const last = first + text.size();
  const auto depth_context = x3::make_context<syntax::Depth>(depth);
  if (!parser.parse(first, last, x3::make_context<Builder>(builder, depth_context), x3::unused, x3::unused)) {
    throw syntax::SyntaxError{first, message::termination};
  }
}

}  // namespace
}  // namespace grammar

void parse_statement(std::string_view text, Builder& builder, core::Statement& statement,
                     const syntax::StatementText* origins) {
  builder.start(&statement, origins);
  grammar::run(grammar::statement, text, builder);
}

core::Expression parse_expression(std::string_view text, Builder& builder) {
  builder.start(nullptr, nullptr);
  grammar::run(grammar::whole_expression, text, builder);
  return builder.take_expression();
}

}  // namespace snobol::snobol4_family
