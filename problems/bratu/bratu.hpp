#pragma once

#include "framework/core/problem.hpp"

namespace continuo {

/// The Bratu problem, Laplacian(u) + lambda exp(u) = 0 with u = 0 on the boundary of the unit interval or
/// square, by central differences. It is a model for other discretized PDEs.
class Bratu final : public Problem<double> {
 public:
  struct Grid {
    /// Interior points on each axis. Unknown i + points * j lies at (i + 1, j + 1) / (points + 1).
    arma::uword points = 100;
    int dimensions = 1;
  };

  /// With `differential`, the equation is read as du/dtime, which gives each point a stability.
  explicit Bratu(Grid grid, bool differential = false);

  arma::uword unknowns() const { return laplacian_.n_rows; }

  void residual(const arma::vec& u, double lambda, arma::vec& out) override;
  bool linearize(const arma::vec& u, double lambda, Linearization<double>& out) override;
  /// Values near the boundary are small, but belong to the same field: all share one scale.
  std::optional<arma::vec> scales() const override { return arma::vec(unknowns(), arma::fill::ones); }
  bool differential() const override { return differential_; }

 private:
  void add_diffusion(const arma::vec& u, arma::vec& out) const;

  Grid grid_;
  bool differential_;
  /// 1 / h^2
  double stiffness_;
  arma::sp_mat laplacian_;
};

}  // namespace continuo
