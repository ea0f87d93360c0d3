#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "framework/core/linearization.hpp"
#include "problems/tensor/index_lists.hpp"
#include "problems/tensor/wide.hpp"

namespace continuo {

/// The extremes of a tensor's entries and 0. For a hypergraph, of its weights and its diagonal.
struct EntryRange {
  double smallest = 0;
  double largest = 0;
  bool finite = true;
  /// A lower bound on the positive entries. Dense storage gives 0.
  double least_positive = HUGE_VAL;

  void include(double entry) {
    *this = {std::min(smallest, entry), std::max(largest, entry), finite && std::isfinite(entry),
             entry > 0 ? std::min(least_positive, entry) : least_positive};
  }
};

/// What is known in advance of one pass over a tensor.
struct PassProfile {
  /// No term of a row's sum, and no entry of the diagonal, goes through more roundings than this.
  std::size_t roundings = 0;
  /// Products of entries of x may be scaled down by this many powers of 2 before they meet the tensor's
  /// entry.
  double scaling_bits = 0;
  /// About how many nanoseconds it takes on one core.
  double work = 0;
  /// Whether the derivative is dense, so that `pattern` is null. Asking this builds nothing.
  bool dense = false;
};

/// An n by ... by n array of order m >= 2, with entries of any sign, known through A x^(m-1), whose entry i
/// is the sum of A(i, j, ..., k) x_j ... x_k. Any number of threads may use one tensor, and results do not
/// depend on the number of threads that it uses itself. It must be owned by a shared pointer.
class Tensor : public std::enable_shared_from_this<Tensor> {
 public:
  using Pointer = std::shared_ptr<const Tensor>;
  using EntryVisitor = std::function<void(std::span<const Index> indices, double value)>;

  Tensor(std::size_t order, std::size_t dimension) : order_(order), dimension_(dimension) {}
  virtual ~Tensor() = default;

  std::size_t order() const { return order_; }
  std::size_t dimension() const { return dimension_; }

  /// y = A x^(m-1)
  void contract(const arma::vec& x, arma::vec& y) const;
  /// Also the derivative of y with respect to x, from the same pass: sparse if there is a pattern, else
  /// dense.
  void linearize(const arma::vec& x, arma::vec& y, Jacobian<double>& derivative) const;
  /// The number of values that `apply` writes for a derivative.
  std::size_t derivative_size() const;

  /// Visits the nonzero entries. A position that is visited twice holds the sum. A hypergraph gives the
  /// entries that differ only in the order of their trailing indices as one, with their sum, which has the
  /// same A x^(m-1); for mixed edge sizes there can be exponentially many.
  virtual void for_each_entry(const EntryVisitor& visit) const = 0;
  virtual EntryRange entry_range() const = 0;
  virtual PassProfile profile() const = 0;

  /// The entries A(i, ..., i). They are kept apart so that a large diagonal costs the rest no accuracy.
  virtual std::span<const double> diagonal() const = 0;
  /// The sorted columns of each row of the derivative, the diagonal included; null if it is dense.
  virtual const IndexLists* pattern() const = 0;
  /// Writes y = (A - its diagonal) x^(m-1) and, unless it is empty, the derivative of that, row after row.
  virtual void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const = 0;

  // The rest is for nonnegative tensors.

  virtual void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const = 0;
  /// A graph with a path from i to j exactly if there is one along "row i has an entry with the index j".
  virtual IndexLists dependencies() const;
  /// True if it is known that every dependency goes both ways, as in a hypergraph.
  virtual bool undirected() const { return false; }
  /// The principal subtensors on disjoint lists of rising indices.
  virtual std::vector<Pointer> split(const IndexLists& blocks) const = 0;
  /// Indices that are blocks of their own, because each entry off the diagonal in the row of one has an
  /// earlier one among its trailing indices. Any number may be left out: they only spare rounds of splitting.
  virtual std::vector<Index> peel() const { return {}; }
  /// The least set that holds `seed`, and each row with an entry whose trailing indices are all in the set.
  virtual std::vector<Index> closure(std::span<const Index> seed) const;

 private:
  std::size_t order_;
  std::size_t dimension_;
};

/// The principal subtensor on rising indices.
Tensor::Pointer principal_subtensor(const Tensor& tensor, std::span<const Index> indices);

}  // namespace continuo
