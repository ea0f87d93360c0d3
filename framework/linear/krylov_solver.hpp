#pragma once

#include <vector>

#include "framework/core/linear_solver.hpp"
#include "framework/linear/incomplete_lu.hpp"

namespace continuo {

struct KrylovOptions {
  /// For the residual, relative to the right side.
  double tolerance = 1e-10;
  std::size_t restart = 60;
  std::size_t max_iterations = 2000;
};

/// Restarted GMRES, preconditioned from the right: by the problem's own preconditioner for a matrix-free
/// Jacobian, and by ILU(0) for a sparse one. It gives no determinant.
template <Scalar T = double>
class KrylovSolver final : public LinearSolver<T> {
 public:
  explicit KrylovSolver(KrylovOptions options = {}) : options_(options) {}

  bool factorize(const Jacobian<T>& matrix, arma::uword n) override;
  bool solve(Vector<T>& right_side) override;

  /// The products with the matrix that the last solve took.
  std::size_t iterations() const { return iterations_; }

 private:
  void precondition(const Vector<T>& in, Vector<T>& out) const;
  double run_cycle(double goal);
  void extend_basis(std::size_t k);
  void rotate(std::size_t k);

  KrylovOptions options_;
  const Jacobian<T>* matrix_ = nullptr;
  IncompleteLu<T> incomplete_lu_;
  std::size_t iterations_ = 0;
  std::vector<Vector<T>> basis_;
  /// The Hessenberg matrix and the right side of the least-squares problem, as the rotations leave them.
  Matrix<T> hessenberg_;
  Vector<T> target_;
  Vector<T> cosines_;
  Vector<T> sines_;
  Vector<T> solution_;
  Vector<T> residual_;
  Vector<T> work_;
};

}  // namespace continuo
