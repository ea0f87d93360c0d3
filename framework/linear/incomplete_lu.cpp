#include "framework/linear/incomplete_lu.hpp"

#include <algorithm>

namespace continuo {

// Column j is reduced by the earlier columns that its upper part names; what falls outside its pattern is
// dropped.
template <Scalar T>
void IncompleteLu<T>::factorize(const SparseMatrix<T>& matrix) {
  matrix.sync();
  matrix_ = &matrix;
  const arma::uword n = matrix.n_cols;
  const arma::uword* starts = matrix.col_ptrs;
  const arma::uword* rows = matrix.row_indices;
  values_.assign(matrix.values, matrix.values + matrix.n_nonzero);
  inverse_diagonal_.resize(n);
  below_.resize(n);
  std::vector<T*> entry_in_row(n, nullptr);
  for (arma::uword j = 0; j < n; ++j) {
    double largest = 0;
    for (arma::uword k = starts[j]; k < starts[j + 1]; ++k) {
      entry_in_row[rows[k]] = &values_[k];
      largest = std::max(largest, rough_abs(values_[k]));
    }
    arma::uword k = starts[j];
    for (; k < starts[j + 1] && rows[k] < j; ++k) {
      for (arma::uword l = below_[rows[k]]; l < starts[rows[k] + 1]; ++l) {
        if (T* entry = entry_in_row[rows[l]]) *entry -= values_[l] * values_[k];
      }
    }
    const T pivot = entry_in_row[j] != nullptr ? values_[k++] : T{};
    inverse_diagonal_[j] = T{1} / (rough_abs(pivot) > 1e-10 * largest ? pivot : T{largest > 0 ? largest : 1});
    for (below_[j] = k; k < starts[j + 1]; ++k) values_[k] *= inverse_diagonal_[j];
    for (k = starts[j]; k < starts[j + 1]; ++k) entry_in_row[rows[k]] = nullptr;
  }
}

template <Scalar T>
void IncompleteLu<T>::solve(Vector<T>& x) const {
  const arma::uword* starts = matrix_->col_ptrs;
  const arma::uword* rows = matrix_->row_indices;
  for (arma::uword j = 0; j < x.n_elem; ++j) {
    for (arma::uword k = below_[j]; k < starts[j + 1]; ++k) x[rows[k]] -= values_[k] * x[j];
  }
  for (arma::uword j = x.n_elem; j-- > 0;) {
    x[j] *= inverse_diagonal_[j];
    for (arma::uword k = starts[j]; k < below_[j] && rows[k] < j; ++k) x[rows[k]] -= values_[k] * x[j];
  }
}

template class IncompleteLu<double>;
template class IncompleteLu<Complex>;

}  // namespace continuo
