#include "problems/tensor/hypergraph.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <mutex>
#include <optional>

#include "problems/tensor/edge_selection.hpp"
#include "problems/tensor/edge_sums.hpp"
#include "problems/tensor/edges_by_node.hpp"
#include "problems/tensor/parallel.hpp"
#include "problems/tensor/sparse_tensor.hpp"

namespace continuo {
namespace {

double weight_of(const EdgeList& edges, std::size_t e) {
  return edges.weights.empty() ? 1 : edges.weights[e];
}

/// Visits the entries of one edge: for each node, each way to fill the trailing indices that leaves out no
/// other.
void for_each_entry_of(std::span<const Index> edge, double weight, std::size_t order,
                       const Tensor::EntryVisitor& visit) {
  std::vector<Index> position;
  // `share` is the number of orderings of the trailing indices, over (order - 1)!.
  const auto fill = [&](auto& self, std::size_t k, double share, const auto& use) -> void {
    if (k == edge.size()) return position.size() == order ? use(share) : void();
    const std::size_t before = position.size();
    if (edge[k] == position[0]) self(self, k + 1, share, use);
    for (double copies = 1; position.size() < order; ++copies) {
      position.push_back(edge[k]);
      share /= copies;
      self(self, k + 1, share, use);
    }
    position.resize(before);
  };
  for (const Index i : edge) {
    position.assign(1, i);
    if (edge.size() == order) {
      std::ranges::remove_copy(edge, std::back_inserter(position), i);
      visit(position, weight);
      continue;
    }
    double total = 0;
    fill(fill, 0, 1.0, [&](double share) { total += share; });
    fill(fill, 0, 1.0, [&](double share) { visit(position, weight * share / total); });
  }
}

/// Edges of two or more nodes and nonzero weight, and a diagonal.
class Hypergraph final : public Tensor {
 public:
  Hypergraph(EdgeList edges, std::vector<double> diagonal, std::size_t order)
      : Tensor(order, diagonal.size()), edges_(std::move(edges)), diagonal_(std::move(diagonal)) {}

  void for_each_entry(const EntryVisitor& visit) const override {
    for (Index i = 0; i < dimension(); ++i) {
      if (diagonal_[i] != 0) visit(std::vector(order(), i), diagonal_[i]);
    }
    for (std::size_t e = 0; e < edges_.edge_count(); ++e) {
      for_each_entry_of(edges_.edge(e), weight_of(edges_, e), order(), visit);
    }
  }

  EntryRange entry_range() const override {
    EntryRange range;
    if (edges_.weights.empty() && edges_.edge_count() > 0) range.include(1);
    for (const double weight : edges_.weights) range.include(weight);
    for (const double entry : diagonal_) range.include(entry);
    return range;
  }

  PassProfile profile() const override {
    PassProfile profile = with_kernel([](const auto& kernel) { return kernel.profile(); });
    profile.roundings += diagonal_roundings;
    return profile;
  }
  std::span<const double> diagonal() const override { return diagonal_; }
  const IndexLists* pattern() const override {
    return with_kernel([](const auto& kernel) { return kernel.pattern(); });
  }
  void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const override {
    with_kernel([&](const auto& kernel) { kernel.apply(x, y, derivative); });
  }
  void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const override {
    with_kernel([&](const auto& kernel) { kernel.apply(x, y, derivative); });
  }

  /// A cycle through each connected component.
  IndexLists dependencies() const override {
    std::vector<Index> next = component_roots(edges_, dimension());
    for (Index i = 0; i < dimension(); ++i) next[i] = std::exchange(next[next[i]], i);
    IndexLists graph{std::vector<std::size_t>(dimension() + 1), std::move(next)};
    std::iota(graph.starts.begin(), graph.starts.end(), 0);
    return graph;
  }

  bool undirected() const override { return true; }
  std::vector<Pointer> split(const IndexLists& blocks) const override;

 private:
  /// The diagonal is a pairwise sum, doubled or not.
  static constexpr std::size_t diagonal_roundings = 104;

  /// The kernel is prepared on first use, as a hypergraph that is only split never needs it.
  template <class Use>
  std::invoke_result_t<Use, const SparseTensor&> with_kernel(Use use) const {
    std::call_once(prepared_, [this] {
      if (order() <= 8 && edges_.nodes.size() == order() * edges_.edge_count()) {
        by_node_.emplace(edges_by_node(edges_, dimension(), order()));
      } else {
        by_edge_.emplace(edges_, dimension(), order());
      }
    });
    return by_node_ ? use(*by_node_) : use(*by_edge_);
  }

  EdgeList edges_;
  std::vector<double> diagonal_;
  mutable std::once_flag prepared_;
  mutable std::optional<SparseTensor> by_node_;
  mutable std::optional<EdgeSums> by_edge_;
};

std::vector<Tensor::Pointer> Hypergraph::split(const IndexLists& blocks) const {
  const std::vector<ListPosition> where = positions_in(blocks, dimension());
  std::vector<EdgeList> lists(blocks.size());
  for (std::size_t e = 0; e < edges_.edge_count(); ++e) {
    const auto edge = edges_.edge(e);
    const Index block = where[edge[0]].list;
    if (block == ListPosition::nowhere) continue;
    if (std::ranges::any_of(edge, [&](Index i) { return where[i].list != block; })) continue;
    EdgeList& list = lists[block];
    for (const Index i : edge) list.nodes.push_back(where[i].position);
    list.offsets.push_back(list.nodes.size());
    if (!edges_.weights.empty()) list.weights.push_back(edges_.weights[e]);
  }
  std::vector<Pointer> parts;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    std::vector<double> diagonal;
    for (const Index i : blocks[b]) diagonal.push_back(diagonal_[i]);
    parts.push_back(std::make_shared<Hypergraph>(std::move(lists[b]), std::move(diagonal), order()));
  }
  return parts;
}

/// The weights of each node's singletons, plus its degree for the signless Laplacian.
std::vector<double> diagonal_of(const EdgeList& edges, std::size_t nodes, HypergraphTensor kind) {
  const IndexLists counted = group_into_lists(nodes, [&](auto add) {
    for (std::size_t e = 0; e < edges.edge_count(); ++e) {
      const auto edge = edges.edge(e);
      if (edge.size() == 1) add(edge[0], e);
      if (kind == HypergraphTensor::adjacency) continue;
      for (const Index i : edge) add(i, e);
    }
  });
  std::vector<double> diagonal(nodes);
  for (std::size_t i = 0; i < nodes; ++i) {
    diagonal[i] = pairwise_sum<double>(counted.starts[i], counted.starts[i + 1],
                                       [&](std::size_t k) { return weight_of(edges, counted.items[k]); });
  }
  return diagonal;
}

}  // namespace

Tensor::Pointer make_hypergraph(EdgeList edges, std::size_t nodes, std::size_t order, HypergraphTensor kind) {
  const bool uniform = edges.nodes.size() == order * edges.edge_count();
  std::vector<double> diagonal = uniform && kind == HypergraphTensor::adjacency
                                     ? std::vector<double>(nodes)
                                     : diagonal_of(edges, nodes, kind);
  edges.labels = {};
  if (!uniform || !edges.weights.empty())
    keep_edges(edges, [&](std::size_t e) { return edges.edge(e).size() > 1 && weight_of(edges, e) != 0; });
  return std::make_shared<Hypergraph>(std::move(edges), std::move(diagonal), order);
}

std::size_t order_of(const EdgeList& edges) {
  std::size_t order = 2;
  for (std::size_t e = 0; e < edges.edge_count(); ++e) order = std::max(order, edges.edge(e).size());
  return order;
}

std::vector<Index> component_roots(const EdgeList& edges, std::size_t nodes) {
  std::vector<Index> ranks(nodes);
  std::vector<Index> parents(nodes);
  std::iota(parents.begin(), parents.end(), 0);
  boost::disjoint_sets<Index*, Index*> sets(ranks.data(), parents.data());
  for (std::size_t e = 0, components = nodes; e < edges.edge_count() && components > 1; ++e) {
    if (weight_of(edges, e) == 0) continue;
    const auto edge = edges.edge(e);
    for (const Index i : edge.subspan(1)) {
      if (parents[i] == parents[edge[0]] || sets.find_set(i) == sets.find_set(edge[0])) continue;
      sets.union_set(edge[0], i);
      --components;
    }
  }
  std::vector<Index> first(nodes, ListPosition::nowhere);
  std::vector<Index> roots(nodes);
  for (Index i = 0; i < nodes; ++i) {
    Index& root = first[sets.find_set(i)];
    roots[i] = root = std::min(root, i);
  }
  return roots;
}

}  // namespace continuo
