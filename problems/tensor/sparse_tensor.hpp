#pragma once

#include <mutex>

#include "problems/tensor/tensor.hpp"
#include "problems/tensor/unfilled_vector.hpp"

namespace continuo {

/// A tensor held as a list of entries for each row, so that rows are shared among threads with no conflict.
class SparseTensor final : public Tensor {
 public:
  struct Rows {
    std::size_t order = 2;
    /// Row i has the entries from starts[i] up to starts[i + 1]. None is 0 or on the diagonal.
    std::vector<std::size_t> starts{0};
    /// order - 1 indices for each entry.
    UnfilledVector<Index> trailing{};
    /// Empty if every entry is 1.
    UnfilledVector<double> values{};
    std::vector<double> diagonal{};

    std::span<const Index> indices(std::size_t entry) const {
      return std::span{trailing}.subspan(entry * (order - 1), order - 1);
    }
    double value(std::size_t entry) const { return values.empty() ? 1 : values[entry]; }
  };

  explicit SparseTensor(Rows rows);
  /// The list must be cubical.
  explicit SparseTensor(const CoordinateList& list);

  void for_each_entry(const EntryVisitor& visit) const override;
  EntryRange entry_range() const override;
  PassProfile profile() const override { return profile_; }
  std::span<const double> diagonal() const override { return rows_.diagonal; }
  const IndexLists* pattern() const override;
  void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const override;
  void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const override;
  IndexLists dependencies() const override;
  std::vector<Pointer> split(const IndexLists& blocks) const override;
  std::vector<Index> peel() const override;
  std::vector<Index> closure(std::span<const Index> seed) const override;

 private:
  template <class Number>
  void apply_rows(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) const;
  /// `Factors` is the order less 1, or 0 to read it at run time.
  template <std::size_t Factors, class Number>
  void differentiate(std::span<const Number> x, std::span<Number> derivative) const;

  /// For each index, the entries that have it among their trailing ones.
  IndexLists entries_by_index() const;
  Index row_of(std::size_t entry) const;

  Rows rows_;
  PassProfile profile_;
  mutable std::once_flag has_pattern_;
  mutable IndexLists pattern_;
  /// For each trailing index, its position among the columns of its row.
  mutable std::vector<Index> slots_;
};

}  // namespace continuo
