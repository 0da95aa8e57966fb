#include "common/syntax/tree.hpp"

#include <array>
#include <iterator>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"

namespace snobol::syntax {

const Node* Node::find(Part wanted) const {
  const auto found = ranges::find(parts, wanted, &Node::part);
  return found == parts.end() ? nullptr : &*found;
}

void gather(std::vector<Node>& nodes, std::size_t first, Part part, std::string_view text) {
  const auto inside = nodes.begin() + static_cast<std::ptrdiff_t>(first);
  std::vector<Node> parts(std::make_move_iterator(inside), std::make_move_iterator(nodes.end()));
  nodes.resize(first);
  nodes.push_back({part, text, std::move(parts)});
}

std::string describe(const Node& node) {
  static constexpr auto names = std::to_array<std::string_view>({
#define SNOBOL_PART(name) #name,
      SNOBOL_SYNTAX_PARTS(SNOBOL_PART)
#undef SNOBOL_PART
  });
  std::string text = "(";
  text += names[static_cast<std::size_t>(node.part)];
  if (node.parts.empty() && !trim(node.text).empty()) text.append(" ").append(trim(node.text));
  for (const Node& part : node.parts) text.append(" ").append(describe(part));
  return text + ')';
}

}  // namespace snobol::syntax
