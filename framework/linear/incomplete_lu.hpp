#pragma once

#include <vector>

#include "framework/core/scalar.hpp"

namespace continuo {

/// ILU(0): LU restricted to the pattern of a sparse matrix, as a preconditioner. A pivot that vanishes is
/// replaced, so it never breaks down. The matrix must outlive it.
template <Scalar T>
class IncompleteLu {
 public:
  void factorize(const SparseMatrix<T>& matrix);
  void solve(Vector<T>& x) const;

 private:
  const SparseMatrix<T>* matrix_ = nullptr;
  std::vector<T> values_;
  std::vector<T> inverse_diagonal_;
  /// For each column, where the entries below the diagonal begin.
  std::vector<arma::uword> below_;
};

}  // namespace continuo
