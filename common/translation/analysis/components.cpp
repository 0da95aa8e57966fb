// Tarjan's method, with a stack of its own, since a chain of calls may be as long as the program.
#include "common/translation/analysis/components.hpp"

#include <algorithm>
#include <limits>

namespace snobol::translation {
namespace {

using Nodes = std::vector<std::size_t>;

class ComponentSearch {
 public:
  explicit ComponentSearch(const std::vector<Nodes>& edges) : edges_(edges), lowest_(edges.size(), unseen) {}

  std::vector<Nodes> find() {
    for (std::size_t root = 0; root < edges_.size(); ++root) {
      if (lowest_[root] == unseen) enter(root);
      while (!path_.empty()) step();
    }
    return std::move(components_);
  }

 private:
  static constexpr std::size_t placed = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t unseen = placed - 1;

  struct Visit {
    std::size_t node;
    std::size_t depth;  // Its place among the open nodes.
    std::size_t next_edge = 0;
  };

  void enter(std::size_t node) {
    lowest_[node] = open_.size();
    path_.push_back({node, open_.size()});
    open_.push_back(node);
  }

  void step() {
    Visit& visit = path_.back();
    if (visit.next_edge == edges_[visit.node].size()) return leave();
    const std::size_t next = edges_[visit.node][visit.next_edge];
    if (lowest_[next] == unseen) return enter(next);
    lowest_[visit.node] = std::min(lowest_[visit.node], lowest_[next]);
    ++visit.next_edge;
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (lowest_[visit.node] != visit.depth) return;
    components_.emplace_back(open_.begin() + static_cast<std::ptrdiff_t>(visit.depth), open_.end());
    open_.resize(visit.depth);
    for (const std::size_t member : components_.back()) lowest_[member] = placed;
  }

  const std::vector<Nodes>& edges_;
  Nodes lowest_;  // For each node, the earliest open node that it is known to reach.
  Nodes open_;
  std::vector<Visit> path_;
  std::vector<Nodes> components_;
};

}  // namespace

std::vector<std::vector<std::size_t>> find_components(const std::vector<std::vector<std::size_t>>& edges) {
  return ComponentSearch(edges).find();
}

}  // namespace snobol::translation
