#include "common/translation/analysis/components.hpp"

#include <algorithm>

#include "common/tests/catch.hpp"

namespace snobol::translation {
namespace {

using Graph = std::vector<std::vector<std::size_t>>;

Graph sorted_components(const Graph& edges) {
  Graph components = find_components(edges);
  for (std::vector<std::size_t>& component : components) std::sort(component.begin(), component.end());
  return components;
}

}  // namespace

TEST_CASE("nodes that reach each other are one component, which follows those that it leads to") {
  CHECK(sorted_components({{1}, {2, 3}, {1}, {4}, {5}, {3, 6}, {6}, {0, 5}}) ==
        Graph{{6}, {3, 4, 5}, {1, 2}, {0}, {7}});
  CHECK(sorted_components({{1, 2}, {0}, {1}}) == Graph{{0, 1, 2}});
}

TEST_CASE("a very long chain needs no deep recursion") {
  Graph chain(200'000);
  for (std::size_t node = 0; node + 1 < chain.size(); ++node) chain[node] = {node + 1};
  CHECK(find_components(chain).size() == chain.size());
}

}  // namespace snobol::translation
