// Tarjan's search for the strongly connected components of a graph: the largest groups of nodes
// that can all reach each other. It keeps its own stack, since a path may be of any length.
#pragma once

#include <algorithm>

#include "support/containers/id_lists.h"

namespace tacit {

// Visits each component that the roots can reach, as a span, after all those that it leads to.
template <class Id>
void for_each_component(const IdLists<Id, Id>& edges, const auto& roots, auto visit) {
  struct Visit {
    Id node;
    std::size_t depth;  // its place among the unfinished, from 1
    std::size_t edges_tried = 0;
  };
  constexpr std::size_t unseen = 0;
  constexpr std::size_t finished = SIZE_MAX;
  IdVector<Id, std::size_t> lowest_reached(edges.size(), unseen);
  std::vector<Id> unfinished;
  std::vector<Visit> path;
  const auto enter = [&](Id node) {
    unfinished.push_back(node);
    path.push_back({node, lowest_reached[node] = unfinished.size()});
  };
  for (const Id root : roots) {
    if (lowest_reached[root] == unseen) enter(root);
    while (!path.empty()) {
      auto& [node, depth, edges_tried] = path.back();
      if (edges_tried < edges[node].size()) {
        const Id next = edges[node][edges_tried];
        if (lowest_reached[next] == unseen) {
          enter(next);
        } else {
          lowest_reached[node] = std::min(lowest_reached[node], lowest_reached[next]);
          ++edges_tried;
        }
        continue;
      }
      if (lowest_reached[node] == depth) {
        const std::span<const Id> component = std::span(unfinished).subspan(depth - 1);
        for (const Id member : component) lowest_reached[member] = finished;
        visit(component);
        unfinished.resize(depth - 1);
      }
      path.pop_back();
    }
  }
}

}  // namespace tacit
