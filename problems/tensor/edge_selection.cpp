#include "problems/tensor/edge_selection.hpp"

#include <bit>

#include "problems/tensor/hypergraph.hpp"
#include "problems/tensor/index_lists.hpp"
#include "problems/tensor/random_tensor.hpp"

namespace continuo {
namespace {

/// Renumbers the nodes to those that are kept, which must include all that are in an edge.
void keep_nodes(EdgeList& edges, const std::vector<bool>& kept) {
  std::vector<Index> numbers(kept.size());
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    numbers[i] = static_cast<Index>(labels.size());
    if (kept[i]) labels.push_back(std::move(edges.labels[i]));
  }
  edges.labels = std::move(labels);
  for (Index& i : edges.nodes) i = numbers[i];
}

}  // namespace

void keep_edge_size(EdgeList& edges, std::size_t size) {
  keep_edges(edges, [&](std::size_t e) { return edges.edge(e).size() == size; });
  std::vector<bool> used(edges.labels.size());
  for (const Index i : edges.nodes) used[i] = true;
  keep_nodes(edges, used);
}

void merge_repeats(EdgeList& edges) {
  const std::size_t count = edges.edge_count();
  // A sum over the nodes, so that their order does not matter.
  std::vector<std::uint64_t> hashes(count);
  for (std::size_t e = 0; e < count; ++e) {
    for (const Index i : edges.edge(e)) hashes[e] += split_mix(0, i);
  }
  const auto equal = [&](std::size_t a, std::size_t b) {
    return hashes[a] == hashes[b] && std::ranges::is_permutation(edges.edge(a), edges.edge(b));
  };
  std::vector<Index> table(std::bit_ceil(2 * count), ListPosition::nowhere);
  std::vector<bool> repeated(count);
  for (std::size_t e = 0; e < count; ++e) {
    std::size_t slot = hashes[e] & (table.size() - 1);
    while (table[slot] != ListPosition::nowhere && !equal(table[slot], e))
      slot = (slot + 1) & (table.size() - 1);
    repeated[e] = table[slot] != ListPosition::nowhere;
    if (!repeated[e]) table[slot] = static_cast<Index>(e);
    if (!edges.weights.empty())
      edges.weights[table[slot]] = std::max(edges.weights[table[slot]], edges.weights[e]);
  }
  keep_edges(edges, [&](std::size_t e) { return !repeated[e]; });
}

void keep_largest_component(EdgeList& edges) {
  const std::vector<Index> roots = component_roots(edges, edges.labels.size());
  std::vector<std::size_t> sizes(roots.size());
  for (const Index root : roots) ++sizes[root];
  const auto largest = std::ranges::max_element(sizes) - sizes.begin();
  std::vector<bool> kept(roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) kept[i] = roots[i] == largest;
  keep_edges(edges, [&](std::size_t e) {
    return std::ranges::all_of(edges.edge(e), [&](Index i) { return kept[i]; });
  });
  keep_nodes(edges, kept);
}

}  // namespace continuo
