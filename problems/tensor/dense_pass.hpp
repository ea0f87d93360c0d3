#pragma once

#include <span>

#include "problems/tensor/dense_kernels.hpp"
#include "problems/tensor/tensor_data.hpp"
#include "problems/tensor/wide.hpp"

namespace continuo {

class MappedValues;

/// A range of a dense array's slowest index. Entries outside it count as 0, and are never read.
struct Slab {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// A cubical array in memory.
struct DenseView {
  /// Where the whole array would begin.
  const double* values = nullptr;
  std::size_t order = 0;
  std::size_t dimension = 0;
  Layout layout = Layout::row_major;
  Slab slab{};
  const DenseKernels* kernels = nullptr;
  /// The file that the values lie in, if any.
  const MappedValues* file = nullptr;

  /// n^power
  std::size_t size_of(std::size_t power) const { return power == 0 ? 1 : integer_power(dimension, power); }
  /// The distance between entries that differ by 1 in the given index.
  std::size_t stride(std::size_t mode) const {
    return size_of(layout == Layout::row_major ? order - 1 - mode : mode);
  }
  /// The values that the given index takes.
  Slab range(std::size_t mode) const {
    return mode == (layout == Layout::row_major ? 0 : order - 1) ? slab : Slab{0, dimension};
  }
  /// The distance from one diagonal entry to the next.
  std::size_t diagonal_stride() const { return dimension == 1 ? 1 : (size_of(order) - 1) / (dimension - 1); }
  std::span<const double> slab_values() const {
    return {values + slab.first * size_of(order - 1), slab.count * size_of(order - 1)};
  }
  double entries() const { return static_cast<double>(slab_values().size()); }
};

/// Tensor::apply, reading each entry once. The derivative is the sum, over the trailing indices, of the
/// contraction that leaves that one open, so no symmetrized copy is needed. Unless `extremes` is null, it is
/// widened to hold the entries off the diagonal.
void dense_pass(const DenseView& view, std::span<const double> x, std::span<double> y,
                std::span<double> derivative, Extremes* extremes);
void dense_pass(const DenseView& view, std::span<const Wide> x, std::span<Wide> y,
                std::span<Wide> derivative);

/// PassProfile::roundings, for both.
std::size_t dense_roundings(const DenseView& view);

}  // namespace continuo
