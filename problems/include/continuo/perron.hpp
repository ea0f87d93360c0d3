#pragma once

#include <span>

#include "framework/core/input_error.hpp"
#include "problems/perron/pair.hpp"

// The Perron pair of a nonnegative tensor in one call, by the default method:
//
//   const auto pair = continuo::perron(values, /*order=*/3);
//   std::cout << pair.eigenvalue << " in [" << pair.bracket.low << ", " << pair.bracket.high << "]\n";
//
// Each call throws InputError if the tensor is malformed, or has an entry that is negative or not finite.

namespace continuo {

/// Of n^order values, which are read where they lie.
PerronPair perron(std::span<const double> values, std::size_t order, Layout layout = Layout::row_major,
                  const PerronOptions& options = {});
/// Of a square matrix or a cube, which is not copied either.
PerronPair perron(const arma::mat& matrix, const PerronOptions& options = {});
PerronPair perron(const arma::cube& cube, const PerronOptions& options = {});
/// Of a sparse tensor.
PerronPair perron(const CoordinateList& entries, const PerronOptions& options = {});
/// Of a hypergraph's adjacency tensor. Labels may be left out.
PerronPair perron(EdgeList edges, const PerronOptions& options = {});

}  // namespace continuo
