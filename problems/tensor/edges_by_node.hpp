#pragma once

#include "problems/tensor/sparse_tensor.hpp"

namespace continuo {

/// Lists each edge of a uniform hypergraph once under each of its nodes, in the order of the edges. For small
/// edges that takes little more memory than the edges, and a pass then reads it in order.
SparseTensor::Rows edges_by_node(const EdgeList& edges, std::size_t nodes, std::size_t order);

}  // namespace continuo
