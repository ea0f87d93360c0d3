#pragma once

#include <memory>

#include "framework/linear/dense_solver.hpp"

namespace continuo {

/// Sparse LU by KLU. While the pattern stays the same it keeps the ordering, and also the pivots as long as
/// they stay stable. A term of low rank is added by the Woodbury formula. It refuses a matrix-free Jacobian.
template <Scalar T = double>
class SparseSolver final : public LinearSolver<T> {
 public:
  SparseSolver();
  ~SparseSolver() override;

  bool factorize(const Jacobian<T>& matrix, arma::uword n) override;
  bool solve(Vector<T>& right_side) override;
  std::optional<Determinant> determinant() override;

  /// Orders the matrix, and estimates the floating-point operations of its factorization.
  double operations(const SparseMatrix<T>& matrix);

 private:
  class Factors;
  bool factorize_low_rank(const Jacobian<T>& matrix);

  std::unique_ptr<Factors> factors_;
  /// base^-1 left, and the solver for I + right^T base^-1 left.
  Matrix<T> solved_left_;
  const Matrix<T>* right_ = nullptr;
  DenseSolver<T> capacitance_;
};

}  // namespace continuo
