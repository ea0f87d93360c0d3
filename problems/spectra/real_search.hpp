#pragma once

#include <memory>

#include "framework/config/module.hpp"
#include "framework/core/linear_solver.hpp"
#include "framework/core/summary.hpp"
#include "problems/spectra/real_jacobian.hpp"
#include "problems/spectra/spectrum.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo::spectra {

/// Local iterations towards a real eigenpair, for a tensor of any size. For one thread at a time.
class RealSearch {
 public:
  /// `unit` is the size of the tensor's entries.
  RealSearch(const Run& run, const Tensor& tensor, double unit, Eigenproblem kind);

  void start_at(const arma::vec& x) { evaluate(x, at_); }
  /// Moves uphill (sign 1) or downhill (-1) on A x^m / |x|^m, in the 2-norm for Z-pairs and the m-norm for
  /// H-pairs, by the steps of Barzilai and Borwein. It ends early if the tensor is not symmetric.
  void climb(double sign);
  /// Newton's method. Keeps the point with the least residual.
  void polish();

  /// Whether the residual is negligible beside the tensor's entries or the eigenvalue.
  bool converged() const { return at_.residual <= 1e-11 * (1 + std::abs(at_.lambda)) * at_.side_norm; }
  /// In the tensor's units.
  Eigenpair pair() const;
  const Counts& counts() const { return counts_; }

 private:
  /// A unit vector with its Rayleigh quotient, for the tensor divided by its unit.
  struct Iterate {
    arma::vec x{};
    /// What lambda multiplies, x or x^[m-1], and its norm.
    arma::vec side{};
    double side_norm = 0;
    double lambda = 0;
    /// A x^(m-1) - lambda * side, and its norm.
    arma::vec defect{};
    double residual = 0;
  };

  void evaluate(const arma::vec& x, Iterate& out) const;
  bool newton_step(Iterate& at);

  const Tensor& tensor_;
  JacobianForm form_;
  double unit_;
  Eigenproblem kind_;
  std::shared_ptr<LinearSolver<double>> solver_;
  std::stop_token stop_;
  Iterate at_;
  Jacobian<double> derivative_;
  Jacobian<double> bordered_;
  Counts counts_;
};

}  // namespace continuo::spectra
