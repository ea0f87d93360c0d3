#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace continuo {

/// Gathers the smallest and largest entry that a kernel reads.
struct Extremes {
  double smallest = 0;
  double largest = 0;
};

/// Rows of equal length, one after another in memory.
struct RowBlock {
  const double* values = nullptr;
  std::size_t rows = 0;
  std::size_t length = 0;
};

/// The inner loops of a pass over a dense tensor, for one instruction set. Each reads its block M once. The
/// second result is skipped if its pointer is null; `extremes` may be null too.
struct DenseKernels {
  /// A dot product is summed in panels of this many terms, which bounds its rounding error.
  static constexpr std::size_t panel = 512;

  std::string_view name;
  /// dots = M right, and sums += M^T left.
  void (*both_sides)(RowBlock block, const double* right, double* dots, const double* left, double* sums,
                     Extremes* extremes);
  /// sums += M^T left, and copy += weight M.
  void (*combine)(RowBlock block, const double* left, double* sums, double weight, double* copy,
                  Extremes* extremes);
};

/// The kernels that this processor can run, fastest first. The last is portable.
const std::vector<DenseKernels>& dense_kernels();

}  // namespace continuo
