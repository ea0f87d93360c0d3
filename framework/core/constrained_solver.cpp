#include "framework/core/constrained_solver.hpp"

#include <algorithm>

#include "framework/core/border.hpp"

namespace continuo {
namespace {

template <Scalar T>
double weighted_length(const Vector<T>& v, const arma::vec& weights) {
  double sum = 0;
  for (arma::uword i = 0; i < v.n_elem; ++i) sum += weights[i] * real_product(v[i], v[i]);
  return std::sqrt(sum);
}

}  // namespace

template <Scalar T>
void ConstrainedSolver<T>::hold_parameter(double sign) {
  if (!holds_parameter_) invalidate();
  holds_parameter_ = true;
  sign_ = sign;
}

template <Scalar T>
void ConstrainedSolver<T>::hold_plane(const Vector<T>& tangent, const arma::vec& weights, double factor) {
  bool same = !holds_parameter_ && row_.n_elem == tangent.n_elem;
  holds_parameter_ = false;
  weights_ = weights;
  row_.set_size(tangent.n_elem);
  for (arma::uword i = 0; i < row_.n_elem; ++i) {
    const T entry = tangent[i] * (factor * weights[i]);
    same = same && entry == row_[i];
    row_[i] = entry;
  }
  if (!same) invalidate();
}

template <Scalar T>
double ConstrainedSolver<T>::along(const Vector<T>& v) const {
  if (holds_parameter_) return sign_ * std::real(v.back());
  double sum = 0;
  for (arma::uword i = 0; i < v.n_elem; ++i) sum += real_product(row_[i], v[i]);
  return sum;
}

template <Scalar T>
bool ConstrainedSolver<T>::solve(const Linearization<T>& at, Vector<T>& b) {
  prepare(at);
  switch (method_) {
    case Method::fixed_parameter: return solve_with_fixed_parameter(at, b);
    case Method::elimination:
      if (solve_by_elimination(at, b)) return true;
      b = right_side_;
      method_ = prepare_border(at) ? Method::border : Method::singular;
      return method_ == Method::border && solve_with_border(b);
    case Method::border: return solve_with_border(b);
    default: return false;
  }
}

template <Scalar T>
std::optional<Determinant> ConstrainedSolver<T>::determinant(const Linearization<T>& at) {
  prepare(at);
  if (method_ == Method::singular) return Determinant{};
  auto determinant = solver_.determinant();
  if (!determinant) return std::nullopt;
  if (method_ == Method::border) {
    for (const double factor : row_factors_) determinant->log_abs -= std::log(factor);
  } else {
    *determinant *= holds_parameter_ ? sign_ : pivot_;
  }
  return determinant;
}

template <Scalar T>
void ConstrainedSolver<T>::prepare(const Linearization<T>& at) {
  if (method_ != Method::unprepared) return;
  const bool eliminates = std::same_as<T, Complex> || std::holds_alternative<SparseMatrix<T>>(at.du.base);
  if (holds_parameter_) {
    method_ = solver_.factorize(at.du, at.residual.n_elem) ? Method::fixed_parameter : Method::singular;
  } else if (eliminates && prepare_elimination(at)) {
    method_ = Method::elimination;
  } else {
    method_ = prepare_border(at) ? Method::border : Method::singular;
  }
}

template <Scalar T>
bool ConstrainedSolver<T>::prepare_elimination(const Linearization<T>& at) {
  drift_ = at.dt;
  if (!solver_.factorize(at.du, drift_.n_elem) || !solver_.solve(drift_)) return false;
  pivot_ = std::real(row_.back()) - along(drift_);
  return std::isfinite(pivot_) && pivot_ != 0;
}

template <Scalar T>
bool ConstrainedSolver<T>::prepare_border([[maybe_unused]] const Linearization<T>& at) {
  if constexpr (std::same_as<T, double>) {
    add_border(at, row_, bordered_);
    equilibrate_rows(bordered_, weights_, row_factors_);
    return solver_.factorize(bordered_, row_.n_elem);
  } else {
    return false;
  }
}

template <Scalar T>
bool ConstrainedSolver<T>::solve_with_fixed_parameter(const Linearization<T>& at, Vector<T>& b) {
  const arma::uword n = b.n_elem - 1;
  const double change = sign_ * std::real(b[n]);
  head_.set_size(n);
  // dH/dt may be infinite on a limit of the range, which must not spoil an update that keeps t.
  for (arma::uword i = 0; i < n; ++i) head_[i] = change == 0 ? b[i] : b[i] - at.dt[i] * change;
  if (!solver_.solve(head_)) return false;
  std::copy_n(head_.begin(), n, b.begin());
  b[n] = change;
  return true;
}

// With y = (D_u H)^-1 b_u: x_t = (b_t - c_u . y) / pivot and x_u = y - drift x_t. Returns how many times
// larger y is than x.
template <Scalar T>
std::optional<double> ConstrainedSolver<T>::eliminate(Vector<T>& b) {
  const arma::uword n = b.n_elem - 1;
  head_.set_size(n);
  std::copy_n(b.begin(), n, head_.begin());
  if (!head_.is_zero() && !solver_.solve(head_)) return std::nullopt;
  const double change = (std::real(b[n]) - along(head_)) / pivot_;
  for (arma::uword i = 0; i < n; ++i) b[i] = head_[i] - drift_[i] * change;
  b[n] = change;
  const double before = weighted_length(head_, weights_);
  return before == 0 ? 0 : before / weighted_length(b, weights_);
}

template <Scalar T>
bool ConstrainedSolver<T>::solve_by_elimination(const Linearization<T>& at, Vector<T>& b) {
  constexpr double harmless_cancellation = 100;
  constexpr int most_refinements = 6;
  const arma::uword n = b.n_elem - 1;
  right_side_ = b;
  std::optional<double> cancellation = eliminate(b);
  if (!cancellation) return false;
  for (int pass = 0; *cancellation > harmless_cancellation; ++pass) {
    if (pass == most_refinements) return false;
    std::copy_n(b.begin(), n, head_.begin());
    at.du.apply(head_, image_);
    defect_ = right_side_;
    for (arma::uword i = 0; i < n; ++i) defect_[i] -= image_[i] + at.dt[i] * b[n];
    defect_[n] -= along(b);
    cancellation = eliminate(defect_);
    if (!cancellation) return false;
    b += defect_;
    // What matters is how much was cancelled in comparison with the whole solution.
    *cancellation *= weighted_length(defect_, weights_) / weighted_length(b, weights_);
  }
  return b.is_finite();
}

template <Scalar T>
bool ConstrainedSolver<T>::solve_with_border(Vector<T>& b) {
  for (arma::uword i = 0; i < row_factors_.n_elem; ++i) b[i] *= row_factors_[i];
  return solver_.solve(b);
}

template class ConstrainedSolver<double>;
template class ConstrainedSolver<Complex>;

}  // namespace continuo
