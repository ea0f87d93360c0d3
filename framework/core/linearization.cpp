#include "framework/core/linearization.hpp"

#include <algorithm>

namespace continuo {
namespace {

/// Calls visit(row, column, value) for each stored entry.
template <Scalar T, class Visit>
void for_each_stored(const SparseMatrix<T>& matrix, Visit visit) {
  matrix.sync();
  for (arma::uword j = 0; j < matrix.n_cols; ++j) {
    for (arma::uword k = matrix.col_ptrs[j]; k < matrix.col_ptrs[j + 1]; ++k) {
      visit(matrix.row_indices[k], j, matrix.values[k]);
    }
  }
}

template <Scalar T>
void add_multiple(const T* column, T factor, T* out, arma::uword n) {
  for (arma::uword i = 0; i < n; ++i) out[i] += column[i] * factor;
}

}  // namespace

template <Scalar T>
void Jacobian<T>::apply(const Vector<T>& in, Vector<T>& out) const {
  const arma::uword n = in.n_elem;
  out.zeros(n);
  if (const auto* dense = std::get_if<Matrix<T>>(&base)) {
    for (arma::uword j = 0; j < n; ++j) add_multiple(dense->colptr(j), in[j], out.memptr(), n);
  } else if (const auto* sparse = std::get_if<SparseMatrix<T>>(&base)) {
    for_each_stored(*sparse, [&](arma::uword i, arma::uword j, T value) { out[i] += value * in[j]; });
  } else {
    std::get<Operator<T>>(base).apply(in, out);
  }
  for (arma::uword k = 0; k < left.n_cols; ++k) {
    T factor = 0;
    for (arma::uword j = 0; j < n; ++j) factor += right.at(j, k) * in[j];
    add_multiple(left.colptr(k), factor, out.memptr(), n);
  }
}

template <Scalar T>
void Jacobian<T>::to_dense(arma::uword n, Matrix<T>& out) const {
  if (const auto* dense = std::get_if<Matrix<T>>(&base)) {
    out = *dense;
  } else if (const auto* sparse = std::get_if<SparseMatrix<T>>(&base)) {
    out.zeros(n, n);
    for_each_stored(*sparse, [&](arma::uword i, arma::uword j, T value) { out.at(i, j) = value; });
  } else {
    out.set_size(n, n);
    Vector<T> unit(n);
    Vector<T> column(n);
    for (arma::uword j = 0; j < n; ++j) {
      unit[j] = 1;
      std::get<Operator<T>>(base).apply(unit, column);
      unit[j] = 0;
      std::copy_n(column.begin(), n, out.colptr(j));
    }
  }
  for (arma::uword k = 0; k < left.n_cols; ++k) {
    for (arma::uword j = 0; j < n; ++j) add_multiple(left.colptr(k), right.at(j, k), out.colptr(j), n);
  }
}

template struct Jacobian<double>;
template struct Jacobian<Complex>;

}  // namespace continuo
