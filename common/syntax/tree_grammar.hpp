// How an X3 grammar builds a syntax::Node. `node(Part::call, parser)` makes a node of what the parser matches, and the
// nodes made meanwhile become its parts. No rule has an attribute, which keeps the grammars short and quick to compile.
//
// A node that fails drops its parts, but a plain sequence doesn't. So what follows a node in a sequence must either
// match or refuse, unless the sequence is the whole of an enclosing node.
#pragma once

#include "common/syntax/tree.hpp"
#include "common/syntax/x3.hpp"

namespace snobol::syntax {

struct FinishedNodes;

template <typename Subject>
struct NodeParser : x3::parser<NodeParser<Subject>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  constexpr NodeParser(Part kind, Subject inner) : part(kind), subject(std::move(inner)) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& last, const Context& context, RuleContext& rule,
             Attribute& /*attribute*/) const {
    std::vector<Node>& finished = x3::get<FinishedNodes>(context);
    const std::size_t earlier = finished.size();
    const char* const start = first;
    const bool matched = subject.parse(first, last, context, rule, x3::unused);
    if (matched) {
      gather(finished, earlier, part, {start, static_cast<std::size_t>(first - start)});
    } else {
      finished.resize(earlier);
    }
    return matched;
  }

  Part part;
  Subject subject;
};

template <typename Subject>
constexpr auto node(Part part, const Subject& subject) {
  return NodeParser<typename x3::extension::as_parser<Subject>::value_type>(part, x3::as_parser(subject));
}

struct OneOf {
  std::string_view characters;
  constexpr bool operator()(char character) const { return characters.find(character) != std::string_view::npos; }
};

constexpr CharacterIf<OneOf> one_of(std::string_view characters) { return CharacterIf<OneOf>(OneOf{characters}); }

// Matches no text, where the character just read is the given one. At least one must have been read.
struct After : x3::parser<After> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  constexpr explicit After(char character) : wanted(character) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(const char*& first, const char* const& /*last*/, const Context& /*context*/, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    return first[-1] == wanted;
  }

  char wanted;
};

constexpr After after(char character) { return After(character); }

// The tree of a whole statement. The grammar must match all of the text, or refuse it.
template <typename Grammar>
Node parse_tree(std::string_view text, const Grammar& grammar) {
  std::vector<Node> finished;
  int depth = 0;
  const char* first = text.data();
  const char* const last = first + text.size();
  x3::parse(first, last, x3::with<Depth>(depth)[x3::with<FinishedNodes>(finished)[grammar]]);
  return {Part::statement, text, std::move(finished)};
}

}  // namespace snobol::syntax
