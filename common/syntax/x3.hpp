// Boost.Spirit X3, with the few parsers that all the grammars need. They parse `const char*` and have no skipper,
// since blanks mean something in every dialect. Include this from a grammar's source file only: it is slow to compile.
#pragma once

#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string.hpp>
#include <string_view>

#include "common/core/expression.hpp"
#include "common/syntax/syntax_error.hpp"
#include "common/text/characters.hpp"

namespace snobol::syntax {

namespace x3 = boost::spirit::x3;

// One character for which the predicate holds. X3's own classes assert on bytes above 127.
template <typename Predicate>
struct CharacterIf : x3::char_parser<CharacterIf<Predicate>> {
  using attribute_type = char;
  static constexpr bool has_attribute = true;
  constexpr explicit CharacterIf(Predicate wanted) : predicate(wanted) {}

  template <typename Context>
  bool test(char character, const Context& /*context*/) const {
    return predicate(character);
  }

  Predicate predicate;
};

constexpr CharacterIf blank([](char character) { return is_blank(character); });
constexpr CharacterIf digit([](char character) { return is_digit(character); });
constexpr CharacterIf letter([](char character) { return is_letter(character); });
constexpr CharacterIf any_character([](char /*character*/) { return true; });

// Never matches: throws the error where the grammar has nothing else to try, as in `(')' | refuse("..."))`.
struct Refusal : x3::parser<Refusal> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  constexpr Refusal(std::string_view words, std::string_view advice) : message(words), hint(advice) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& /*last*/, const Context& /*context*/, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    throw SyntaxError{first, message, hint};
  }

  std::string_view message;
  std::string_view hint;
};

constexpr Refusal refuse(std::string_view message, std::string_view hint = {}) { return {message, hint}; }

// `nested(parser)` counts the grammar's recursion, so that deep source is an error and not a stack overflow. The
// parse must run inside `x3::with<Depth>(an int)`.
struct Depth;

template <typename Subject>
struct Nested : x3::unary_parser<Subject, Nested<Subject>> {
  static constexpr bool is_pass_through_unary = true;
  constexpr explicit Nested(const Subject& inner) : x3::unary_parser<Subject, Nested<Subject>>(inner) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& last, const Context& context, RuleContext& rule,
             Attribute& attribute) const {
    int& depth = x3::get<Depth>(context);
    if (++depth > core::deepest_nesting) throw SyntaxError{first, too_deep_message, too_deep_hint};
    const bool matched = this->subject.parse(first, last, context, rule, attribute);
    --depth;
    return matched;
  }
};

template <typename Subject>
constexpr auto nested(const Subject& subject) {
  return Nested<typename x3::extension::as_parser<Subject>::value_type>(x3::as_parser(subject));
}

// The text that `x3::raw[...]` matched, in its semantic action.
template <typename Context>
std::string_view matched_text(const Context& context) {
  const auto& range = x3::_attr(context);
  return {range.begin(), static_cast<std::size_t>(range.end() - range.begin())};
}

}  // namespace snobol::syntax
