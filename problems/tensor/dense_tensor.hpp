#pragma once

#include <mutex>
#include <optional>

#include "problems/tensor/dense_pass.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// A tensor that reads a cubical array where it lies, in either layout.
class DenseTensor final : public Tensor {
 public:
  /// With a slab, the other entries count as 0 and their memory is never touched.
  explicit DenseTensor(DenseArray array, std::optional<Slab> slab = {},
                       const DenseKernels& kernels = dense_kernels().front());

  void for_each_entry(const EntryVisitor& visit) const override;
  EntryRange entry_range() const override { return survey().range; }
  PassProfile profile() const override;
  std::span<const double> diagonal() const override { return diagonal_; }
  const IndexLists* pattern() const override { return nullptr; }
  void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const override;
  void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const override;
  IndexLists dependencies() const override;
  std::vector<Pointer> split(const IndexLists& blocks) const override;

  /// Visits the nonzero entries whose indices are all in the list, by their positions in it.
  void for_each_entry_among(std::span<const Index> indices, const EntryVisitor& visit) const;

 private:
  /// The first pass, at x = 1. It validates the entries, shows the structure, and is where every method
  /// starts.
  struct Survey {
    EntryRange range;
    std::vector<double> y;
    /// Empty for a matrix, whose derivative is as large as itself.
    std::vector<double> derivative;
  };
  const Survey& survey() const;

  DenseArray array_;
  DenseView view_;
  std::vector<double> diagonal_;
  mutable std::once_flag surveyed_;
  mutable Survey survey_;
};

}  // namespace continuo
