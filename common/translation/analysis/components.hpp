// The strongly connected components of a graph: the groups of nodes that can all reach each other.
#pragma once

#include <cstddef>
#include <vector>

namespace snobol::translation {

// `edges[n]` lists the nodes that n leads to. A component comes after every other one that it leads to.
std::vector<std::vector<std::size_t>> find_components(const std::vector<std::vector<std::size_t>>& edges);

}  // namespace snobol::translation
