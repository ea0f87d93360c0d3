#pragma once

#include <memory>
#include <optional>

#include "framework/core/linear_solver.hpp"
#include "problems/spectra/eigen_homotopy.hpp"

namespace continuo::spectra {

/// Tells simple eigenpairs of the target tensor from all others.
class Refiner {
 public:
  Refiner(EigenHomotopy& homotopy, std::shared_ptr<LinearSolver<Complex>> solver);

  /// Refines u by Newton's method, and returns the pair if it is simple: the last update and the effect of
  /// rounding, times the norm of the inverse Jacobian, are far below 1, as Kantorovich's theorem asks.
  std::optional<Ball> simple_pair(Vector<Complex> u);
  /// The 2-norm of the eigenvalue equation's residual, for |x| = 1.
  double residual(Vector<Complex> u);

 private:
  /// |J^-1 (weights % probe)|, the largest over two probes.
  double response(const arma::vec& weights);
  double rounding_error(const Vector<Complex>& u);

  EigenHomotopy& homotopy_;
  std::shared_ptr<LinearSolver<Complex>> solver_;
  Vector<Complex> probes_;
  Linearization<Complex> at_;
  Vector<Complex> work_;
};

}  // namespace continuo::spectra
