#pragma once

#include <algorithm>

#include "problems/tensor/tensor_data.hpp"

// Ways to thin out a hypergraph's edges. All keep the order of the edges and nodes that remain.

namespace continuo {

/// Keeps the edges for which keep(edge number) is true. The nodes stay.
template <class Keep>
void keep_edges(EdgeList& edges, Keep keep) {
  const std::size_t count = edges.edge_count();
  std::size_t first_dropped = 0;
  while (first_dropped < count && keep(first_dropped)) ++first_dropped;
  std::size_t kept = first_dropped;
  for (std::size_t e = first_dropped + 1; e < count; ++e) {
    if (!keep(e)) continue;
    const auto edge = edges.edge(e);
    std::ranges::copy(edge, edges.nodes.data() + edges.offsets[kept]);
    if (!edges.weights.empty()) edges.weights[kept] = edges.weights[e];
    edges.offsets[kept + 1] = edges.offsets[kept] + edge.size();
    ++kept;
  }
  edges.offsets.resize(kept + 1);
  edges.nodes.resize(edges.offsets.back());
  if (!edges.weights.empty()) edges.weights.resize(kept);
}

/// Keeps the edges of one size, and their nodes.
void keep_edge_size(EdgeList& edges, std::size_t size);

/// Keeps one of each set of equal edges, with their largest weight.
void merge_repeats(EdgeList& edges);

/// Keeps the connected component with most nodes, or the first of several such.
void keep_largest_component(EdgeList& edges);

}  // namespace continuo
