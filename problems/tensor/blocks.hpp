#pragma once

#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The strong components of a graph, each with its nodes in rising order. Arcs lead only to the same
/// component or an earlier one.
IndexLists strong_components(const IndexLists& graph);

/// A nonnegative tensor's weakly irreducible principal subtensors. An entry in a row of one block has its
/// trailing indices all in that block, or one of them in an earlier block. The spectral radius is the largest
/// of theirs.
struct Blocks {
  IndexLists indices;
  /// Null for a block of one index, whose spectral radius is its diagonal entry.
  std::vector<Tensor::Pointer> tensors;
};

/// Takes strong components, and again inside each, until nothing splits (Hu, Huang and Qi).
Blocks weakly_irreducible_blocks(const Tensor& tensor);

}  // namespace continuo
