#pragma once

#include <mutex>

#include "problems/tensor/index_lists.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// Passes over a hypergraph whose edges have any sizes from 2 up to the order. Edges of one size are taken
/// several at a time. Each writes a term for each of its nodes, and then each node sums its own, so threads
/// never share a sum. The edges must outlive it.
class EdgeSums {
 public:
  EdgeSums(const EdgeList& edges, std::size_t nodes, std::size_t order);

  PassProfile profile() const { return profile_; }
  const IndexLists* pattern() const;
  /// As Tensor::apply.
  template <class Number>
  void apply(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) const;

 private:
  /// An edge, seen from the node at one of its positions.
  struct Corner {
    Index edge = 0;
    Index position = 0;
  };
  template <class Number, class Use>
  void evaluate(std::span<const Corner> corners, std::span<const Number> x, bool slopes, Use use) const;
  template <class Batch, class Number, class Use>
  void evaluate_in(std::span<const Corner> corners, std::span<const Number> x, bool slopes, Use use) const;
  template <class Number>
  void differentiate(std::span<const Number> x, std::span<Number> derivative) const;

  const EdgeList& edges_;
  std::size_t order_;
  /// For each node, where it stands in EdgeList::nodes.
  IndexLists incidences_;
  /// The first corner of each edge, by rising size.
  std::vector<Corner> by_size_;
  /// For each size of edge, the factor that makes its terms 1 at x = 1.
  std::vector<Wide> factors_;
  PassProfile profile_;
  mutable std::once_flag has_pattern_;
  mutable IndexLists pattern_;
  mutable IndexLists edges_of_node_;
};

}  // namespace continuo
