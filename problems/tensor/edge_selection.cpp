#include "problems/tensor/edge_selection.hpp"

#include <numeric>

#include "problems/tensor/hypergraph.hpp"
#include "problems/tensor/index_lists.hpp"
#include "problems/tensor/parallel.hpp"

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
  const double work = 20 * static_cast<double>(edges.nodes.size());
  parallel_ranges(count, work, [&](std::size_t first, std::size_t last) {
    Index* nodes = edges.nodes.data();
    for (std::size_t e = first; e < last; ++e)
      std::sort(nodes + edges.offsets[e], nodes + edges.offsets[e + 1]);
  });
  // Equal edges share their last node. Nodes are numbered as they appear, so that one is seldom a hub.
  IndexLists alike = group_into_lists(edges.labels.size(), [&](auto add) {
    for (std::size_t e = 0; e < count; ++e) add(edges.edge(e).back(), e);
  });
  std::vector<char> repeated(count);
  const auto merge = [&](std::span<Index> list) {
    std::ranges::stable_sort(list, [&](Index a, Index b) {
      return std::ranges::lexicographical_compare(edges.edge(a), edges.edge(b));
    });
    for (std::size_t k = 1, original = 0; k < list.size(); ++k) {
      if (!std::ranges::equal(edges.edge(list[k]), edges.edge(list[original]))) {
        original = k;
        continue;
      }
      repeated[list[k]] = 1;
      if (edges.weights.empty()) continue;
      edges.weights[list[original]] = std::max(edges.weights[list[original]], edges.weights[list[k]]);
    }
  };
  parallel_ranges(alike.size(), work, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) merge({alike.items.data() + alike.starts[i], alike[i].size()});
  });
  keep_edges(edges, [&](std::size_t e) { return repeated[e] == 0; });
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
