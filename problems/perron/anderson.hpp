#pragma once

#include <vector>

#include "framework/linear/dense_solver.hpp"

namespace continuo {

/// Anderson's acceleration of the iteration u <- u + f(u): the next point is the combination of the last few
/// images whose residuals, combined alike, are least.
class Anderson {
 public:
  /// Forgets all earlier points.
  void reset() {
    changes_ = 0;
    started_ = false;
  }
  /// Moves the first entries of u, as many as f has, given f = f(u).
  void advance(arma::vec& u, const arma::vec& f);

 private:
  static constexpr std::size_t depth = 6;
  void remember(const arma::vec& u, const arma::vec& f);
  bool solve_for_weights(std::size_t count);

  bool started_ = false;
  std::size_t changes_ = 0;
  arma::vec last_residual_;
  arma::vec last_image_;
  /// Between successive points, the oldest overwritten first.
  std::vector<arma::vec> residual_changes_{depth};
  std::vector<arma::vec> image_changes_{depth};
  arma::mat block_products_;
  arma::mat::fixed<depth, depth> gram_;
  /// The products of the residual's changes with the last residual.
  arma::vec::fixed<depth> projections_;
  arma::vec weights_;
  Jacobian<double> normal_equations_;
  DenseSolver<double> solver_;
};

}  // namespace continuo
