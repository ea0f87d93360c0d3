#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <span>

#include "problems/tensor/tensor_data.hpp"

// Facts about a file's content, each found in about linear time.

namespace continuo::formats {

struct ValueCensus {
  std::size_t positive = 0;
  std::size_t negative = 0;
  std::size_t not_finite = 0;
  /// Of the finite values that are not 0.
  double least = std::numeric_limits<double>::infinity();
  double greatest = -std::numeric_limits<double>::infinity();
};
ValueCensus count_values(std::span<const double> values);

/// Under which permutations of the indices the entries stay the same, to within rounding.
enum class Symmetry { none, trailing, full };

/// For equal sides.
Symmetry symmetry_of(const DenseArray& array);
Symmetry symmetry_of(const CoordinateList& entries);

struct ComponentCensus {
  std::size_t count = 0;
  std::size_t largest = 0;
};

/// The strong components of the graph with an arc from each nonzero's first index to its others. For equal
/// sides.
ComponentCensus count_components(const DenseArray& array);
ComponentCensus count_components(const CoordinateList& entries);
ComponentCensus count_components(const EdgeList& edges);

/// How many edges have each size.
std::map<std::size_t, std::size_t> count_edge_sizes(const EdgeList& edges);
/// How many edges have the nodes of an earlier one.
std::size_t count_repeated_edges(const EdgeList& edges);

}  // namespace continuo::formats
