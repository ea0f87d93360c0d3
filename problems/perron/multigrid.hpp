#pragma once

#include <deque>

#include "framework/linear/sparse_solver.hpp"
#include "problems/perron/aggregates.hpp"

namespace continuo {

/// An approximate inverse of a walk's matrix K, by aggregation multigrid. K is nearly singular along the
/// constant vector, so both sides of K z = b count only up to a constant.
class Multigrid {
 public:
  explicit Multigrid(Walk finest) : finest_(std::move(finest)) {}

  /// Takes new rates for the arcs that the walk was made from. Returns false if the walk does not coarsen, is
  /// so thin that a factorization is cheaper, or nearly falls apart: such slow modes do not show in a
  /// residual.
  bool update(std::span<const double> rates);
  /// One W-cycle from z = 0. It is linear in b, and also gives K z.
  void apply(std::span<const double> b, arma::vec& z, arma::vec& image);

 private:
  struct Vectors {
    std::vector<double> b{};
    std::vector<double> z{};
    std::vector<double> residual{};
    std::vector<double> first_z{};
  };
  const Walk& walk(std::size_t level) const { return level == 0 ? finest_ : groups_[level - 1].coarse(); }
  bool factorize_coarsest();
  double solve_coarsest();
  double mixing_time();
  void cycle(std::size_t level, std::span<double> z);

  Walk finest_;
  /// groups_[l] leads from level l to the next.
  std::deque<Aggregates> groups_;
  std::vector<Vectors> vectors_;
  Jacobian<double> coarsest_;
  SparseSolver<double> solver_;
};

}  // namespace continuo
