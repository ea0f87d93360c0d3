#pragma once

#include "framework/linear/dense_solver.hpp"
#include "framework/linear/krylov_solver.hpp"
#include "framework/linear/sparse_solver.hpp"

namespace continuo {

/// Dense LU for a dense or small Jacobian, sparse LU for a sparse one, and GMRES for a matrix-free one.
template <Scalar T = double>
class AutoSolver final : public LinearSolver<T> {
 public:
  explicit AutoSolver(KrylovOptions options = {}) : krylov_(options) {}

  bool factorize(const Jacobian<T>& matrix, arma::uword n) override {
    constexpr arma::uword most_small_unknowns = 24;
    if (n <= most_small_unknowns || std::holds_alternative<Matrix<T>>(matrix.base)) {
      chosen_ = &dense_;
    } else if (std::holds_alternative<SparseMatrix<T>>(matrix.base)) {
      chosen_ = &sparse_;
    } else {
      chosen_ = &krylov_;
    }
    return chosen_->factorize(matrix, n);
  }

  bool solve(Vector<T>& right_side) override { return chosen_->solve(right_side); }
  std::optional<Determinant> determinant() override { return chosen_->determinant(); }

 private:
  DenseSolver<T> dense_;
  SparseSolver<T> sparse_;
  KrylovSolver<T> krylov_;
  LinearSolver<T>* chosen_ = &dense_;
};

}  // namespace continuo
