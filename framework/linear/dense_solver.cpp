#include "framework/linear/dense_solver.hpp"

#include <fmt/core.h>

#include <utility>

#include "framework/core/input_error.hpp"

namespace continuo {
namespace {

constexpr arma::uword most_dense_unknowns = 20'000;

/// y -= factor * x
template <Scalar T>
void subtract_multiple(T* __restrict y, const T* __restrict x, T factor, arma::uword count) {
  for (arma::uword i = 0; i < count; ++i) y[i] -= x[i] * factor;
}

template <Scalar T>
bool factorize_inline(T* a, arma::uword n, arma::blas_int* pivots, T* inverse_diagonal) {
  for (arma::uword k = 0; k < n; ++k) {
    T* column = a + k * n;
    arma::uword pivot = k;
    double largest = rough_abs(column[k]);
    for (arma::uword i = k + 1; i < n; ++i) {
      const double size = rough_abs(column[i]);
      pivot = size > largest ? i : pivot;
      largest = std::max(largest, size);
    }
    if (!(largest > 0)) return false;
    pivots[k] = static_cast<arma::blas_int>(pivot + 1);
    if (pivot != k) {
      for (arma::uword j = 0; j < n; ++j) std::swap(a[j * n + k], a[j * n + pivot]);
    }
    const T inverse = inverse_diagonal[k] = T{1} / column[k];
    for (arma::uword i = k + 1; i < n; ++i) column[i] *= inverse;
    for (arma::uword j = k + 1; j < n; ++j) {
      subtract_multiple(a + j * n + k + 1, column + k + 1, a[j * n + k], n - k - 1);
    }
  }
  return true;
}

}  // namespace

template <Scalar T>
bool DenseSolver<T>::factorize(const Jacobian<T>& matrix, arma::uword n) {
  if (n > most_dense_unknowns + 1) {
    throw InputError(fmt::format(
        "linear.type = dense takes up to {} unknowns, and this problem has {}; use auto, sparse or krylov",
        most_dense_unknowns, n));
  }
  matrix.to_dense(n, lu_);
  pivots_.resize(n);
  inverse_diagonal_.resize(n);
  if (n <= most_without_lapack_)
    return factorize_inline(lu_.memptr(), n, pivots_.data(), inverse_diagonal_.data());

  auto size = static_cast<arma::blas_int>(n);
  arma::blas_int info = 0;
  arma::lapack::getrf(&size, &size, lu_.memptr(), &size, pivots_.data(), &info);
  for (arma::uword k = 0; k < n; ++k) inverse_diagonal_[k] = T{1} / lu_.at(k, k);
  return info == 0;
}

template <Scalar T>
bool DenseSolver<T>::solve(Vector<T>& right_side) {
  const arma::uword n = lu_.n_rows;
  T* x = right_side.memptr();
  for (arma::uword k = 0; k < n; ++k) std::swap(x[k], x[pivots_[k] - 1]);
  for (arma::uword k = 0; k + 1 < n; ++k)
    subtract_multiple(x + k + 1, lu_.colptr(k) + k + 1, x[k], n - k - 1);
  for (arma::uword k = n; k-- > 0;) {
    x[k] *= inverse_diagonal_[k];
    subtract_multiple(x, lu_.colptr(k), x[k], k);
  }
  return true;
}

template <Scalar T>
std::optional<Determinant> DenseSolver<T>::determinant() {
  if constexpr (std::same_as<T, double>) {
    Determinant product{.sign = 1};
    for (arma::uword k = 0; k < lu_.n_rows; ++k) {
      product *= std::cmp_equal(pivots_[k], k + 1) ? lu_.at(k, k) : -lu_.at(k, k);
    }
    return product;
  } else {
    return std::nullopt;
  }
}

template class DenseSolver<double>;
template class DenseSolver<Complex>;

}  // namespace continuo
