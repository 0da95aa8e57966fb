// Cuts literals into pieces that the target can quote. A character that it can't say at all gets a stand-in.
#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// For LF and CR. Characters that the target never reads can't be mistaken for data; failing those, two separators
// that text files have no use for.
char stand_in_for(Draft& draft, char character) {
  const std::string_view unread = draft.abilities.unread_characters;
  if (unread.size() < 2) draft.assume("characters", "the data has neither of the control characters 30 and 31");
  return (unread.size() < 2 ? std::string_view("\x1E\x1F") : unread)[character == '\n' ? 0 : 1];
}

void replace_unspeakable(Draft& draft, Expression& literal) {
  for (char& character : literal.text) {
    if (draft.printer.can_quote({&character, 1})) continue;
    const std::string shown = core::quoted_text({&character, 1});
    if (character != '\n' && character != '\r') {
      draft.refuse(literal.position,
                   snobol::format("{} has no way to write the character {}", draft.target_name, shown));
    } else if (literal.position.line != 0) {
      draft.warn("characters", literal.position,
                 snobol::format("{} has no way to write the character {}, so another stands in for it",
                                draft.target_name, shown));
    }
    character = stand_in_for(draft, character);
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
