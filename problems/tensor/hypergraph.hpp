#pragma once

#include "problems/tensor/tensor.hpp"

namespace continuo {

enum class HypergraphTensor { adjacency, signless_laplacian };

/// The tensor of a hypergraph, kept as its edges. In order r, an edge of l nodes and weight w spreads w l /
/// alpha over each of the alpha r-tuples that use exactly its nodes, so that it adds w to the row sum of each
/// node. The signless Laplacian adds those sums to the diagonal. No edge may have more than `order` nodes.
Tensor::Pointer make_hypergraph(EdgeList edges, std::size_t nodes, std::size_t order,
                                HypergraphTensor kind = HypergraphTensor::adjacency);

/// The order that the edges call for: the size of the largest, and at least 2.
std::size_t order_of(const EdgeList& edges);

/// For each node, the first node of its connected component. An edge of weight 0 joins nothing.
std::vector<Index> component_roots(const EdgeList& edges, std::size_t nodes);

}  // namespace continuo
