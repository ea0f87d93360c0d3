#pragma once

#include <vector>

#include "framework/core/linear_solver.hpp"

namespace continuo {

/// LU with partial pivoting. Takes a matrix in any form, up to 20,000 unknowns.
template <Scalar T = double>
class DenseSolver final : public LinearSolver<T> {
 public:
  /// Larger matrices go to LAPACK. Up to the default size, calling it costs more than the arithmetic.
  explicit DenseSolver(arma::uword most_without_lapack = 24) : most_without_lapack_(most_without_lapack) {}

  bool factorize(const Jacobian<T>& matrix, arma::uword n) override;
  bool solve(Vector<T>& right_side) override;
  std::optional<Determinant> determinant() override;

 private:
  arma::uword most_without_lapack_;
  Matrix<T> lu_;
  /// 1-based, as LAPACK has them.
  std::vector<arma::blas_int> pivots_;
  std::vector<T> inverse_diagonal_;
};

}  // namespace continuo
