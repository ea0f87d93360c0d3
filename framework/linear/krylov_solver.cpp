#include "framework/linear/krylov_solver.hpp"

#include <algorithm>
#include <array>

namespace continuo {
namespace {

double conjugate(double z) { return z; }
Complex conjugate(Complex z) { return std::conj(z); }

/// conj(a) . b. BLAS's would depend on the number of threads in its last bits.
template <Scalar T>
T inner_product(const Vector<T>& a, const Vector<T>& b) {
  std::array<T, 4> sums{};
  arma::uword i = 0;
  for (; i + sums.size() <= a.n_elem; i += sums.size()) {
    for (arma::uword lane = 0; lane < sums.size(); ++lane) sums[lane] += conjugate(a[i + lane]) * b[i + lane];
  }
  for (; i < a.n_elem; ++i) sums[0] += conjugate(a[i]) * b[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

template <Scalar T>
double length_of(const Vector<T>& v) {
  return std::sqrt(std::real(inner_product(v, v)));
}

}  // namespace

template <Scalar T>
bool KrylovSolver<T>::factorize(const Jacobian<T>& matrix, arma::uword /*n*/) {
  matrix_ = &matrix;
  if (const auto* sparse = std::get_if<SparseMatrix<T>>(&matrix.base)) incomplete_lu_.factorize(*sparse);
  return true;
}

template <Scalar T>
void KrylovSolver<T>::precondition(const Vector<T>& in, Vector<T>& out) const {
  out = in;
  if (const auto* action = std::get_if<Operator<T>>(&matrix_->base)) {
    if (action->precondition) action->precondition(in, out);
  } else if (std::holds_alternative<SparseMatrix<T>>(matrix_->base)) {
    incomplete_lu_.solve(out);
  }
}

template <Scalar T>
bool KrylovSolver<T>::solve(Vector<T>& right_side) {
  iterations_ = 0;
  const double goal = options_.tolerance * length_of(right_side);
  solution_.zeros(right_side.n_elem);
  residual_ = right_side;
  for (double before = length_of(residual_); before > goal;) {
    const double after = run_cycle(goal);
    if (after <= goal) break;
    if (!(after < 0.999 * before) || iterations_ >= options_.max_iterations) return false;
    matrix_->apply(solution_, work_);
    residual_ = right_side;
    residual_ -= work_;
    before = length_of(residual_);
  }
  right_side = solution_;
  return std::isfinite(goal);
}

// Minimizes the residual over one Krylov space, adds the minimizer to the solution, and returns the minimum.
template <Scalar T>
double KrylovSolver<T>::run_cycle(double goal) {
  const std::size_t most = std::min<std::size_t>(options_.restart, residual_.n_elem);
  basis_.resize(most + 1);
  hessenberg_.zeros(most + 1, most);
  for (Vector<T>* numbers : {&target_, &cosines_, &sines_}) numbers->zeros(most + 1);
  target_[0] = length_of(residual_);
  basis_[0] = residual_;
  basis_[0] *= T{1} / target_[0];

  std::size_t k = 0;
  for (; k < most && std::abs(target_[k]) > goal && iterations_ < options_.max_iterations;
       ++k, ++iterations_) {
    extend_basis(k);
    rotate(k);
  }
  const double minimum = std::abs(target_[k]);
  residual_.zeros();
  while (k-- > 0) {
    const T share = target_[k] / hessenberg_.at(k, k);
    for (std::size_t i = 0; i < k; ++i) target_[i] -= hessenberg_.at(i, k) * share;
    residual_ += basis_[k] * share;
  }
  precondition(residual_, work_);
  solution_ += work_;
  return minimum;
}

template <Scalar T>
void KrylovSolver<T>::extend_basis(std::size_t k) {
  Vector<T>& next = basis_[k + 1];
  precondition(basis_[k], work_);
  matrix_->apply(work_, next);
  for (std::size_t i = 0; i <= k; ++i) {
    hessenberg_.at(i, k) = inner_product(basis_[i], next);
    next += basis_[i] * -hessenberg_.at(i, k);
  }
  const double length = length_of(next);
  hessenberg_.at(k + 1, k) = length;
  if (length > 0) next *= 1 / length;
}

// Brings column k to triangular form with Givens rotations.
template <Scalar T>
void KrylovSolver<T>::rotate(std::size_t k) {
  const auto apply = [this](std::size_t i, T* pair) {
    const T upper = conjugate(cosines_[i]) * pair[0] + conjugate(sines_[i]) * pair[1];
    pair[1] = cosines_[i] * pair[1] - sines_[i] * pair[0];
    pair[0] = upper;
  };
  T* column = hessenberg_.colptr(k);
  for (std::size_t i = 0; i < k; ++i) apply(i, column + i);
  const double length = std::hypot(std::abs(column[k]), std::abs(column[k + 1]));
  cosines_[k] = column[k] / length;
  sines_[k] = column[k + 1] / length;
  apply(k, column + k);
  apply(k, target_.memptr() + k);
}

template class KrylovSolver<double>;
template class KrylovSolver<Complex>;

}  // namespace continuo
