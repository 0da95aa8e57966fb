// Cuts literals into pieces that the target can quote. A character that it can't say at all gets a stand-in.
#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// Separators that text files have no use for.
constexpr char line_feed_stand_in = '\x1E';
constexpr char return_stand_in = '\x1F';

void replace_unspeakable(Draft& draft, Expression& literal) {
  for (char& character : literal.text) {
    if (draft.printer.can_quote({&character, 1})) continue;
    const std::string shown = core::quoted_text({&character, 1});
    if (character != '\n' && character != '\r') {
      draft.refuse(literal.position,
                   snobol::format("{} has no way to write the character {}", draft.target_name, shown));
    } else if (literal.position.line != 0) {
      draft.warn(literal.position,
                 snobol::format("{} has no way to write the character {}, so another stands in for it",
                                draft.target_name, shown));
    }
    character = character == '\n' ? line_feed_stand_in : return_stand_in;
  }
}

Expression with_added_literals_joined(const Draft& draft, std::vector<Expression> parts) {
  const auto is_added = [](const Expression& part) { return part.kind == Kind::string && part.position.line == 0; };
  std::vector<Expression> fewer;
  for (Expression& part : parts) {
    if (!fewer.empty() && is_added(fewer.back()) && is_added(part) &&
        draft.printer.can_quote(fewer.back().text + part.text)) {
      fewer.back().text += part.text;
    } else {
      fewer.push_back(std::move(part));
    }
  }
  return core::concatenation(std::move(fewer));
}

}  // namespace

void split_literal(Draft& draft, Expression& literal) {
  if (literal.kind != Kind::string || draft.printer.can_quote(literal.text)) return;
  replace_unspeakable(draft, literal);
  std::vector<Expression> pieces;
  for (std::string_view rest = literal.text; !rest.empty();) {
    std::size_t size = 1;
    while (size < rest.size() && draft.printer.can_quote(rest.substr(0, size + 1))) ++size;
    // A cut inside a UTF-8 sequence would leave a source file that editors refuse.
    const auto continues = [&](std::size_t place) {
      return (static_cast<unsigned char>(rest[place]) & 0xC0U) == 0x80U;
    };
    for (int backs = 0; backs < 3 && size > 1 && size < rest.size() && continues(size); ++backs) --size;
    pieces.push_back(core::string(std::string(rest.substr(0, size))));
    rest.remove_prefix(size);
  }
  replace(literal, core::concatenation(std::move(pieces)));
}

void split_literals(Draft& draft) {
  visit_nodes(draft.program, [&](Expression& node) {
    split_literal(draft, node);
    // Within a family, the program may give concatenation another meaning.
    if (node.is(Operation::concatenate) && !draft.same_family)
      replace(node, with_added_literals_joined(draft, parts_of(node)));
  });
}

}  // namespace snobol::translation
