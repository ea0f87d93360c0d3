#include "framework/core/system.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/input_error.hpp"

namespace continuo {

template <Scalar T>
void System<T>::reset(arma::uword unknowns, Range range, std::stop_token stop) {
  range_ = range;
  stop_ = std::move(stop);
  u_.set_size(unknowns);
  linearized_at_.zeros(unknowns + 1);
  invalidate();
  hold_parameter(1);
}

template <Scalar T>
void System<T>::set_scales(const arma::vec& scales) {
  const arma::uword n = u_.n_elem;
  scales_ = scales;
  weights_.set_size(n + 1);
  for (arma::uword i = 0; i < n; ++i) weights_[i] = 1 / (scales[i] * scales[i] * static_cast<double>(n));
  weights_[n] = 1 / (scales[n] * scales[n]);
}

template <Scalar T>
void System<T>::hold_plane(const Vector<T>& tangent) {
  solver_.hold_plane(tangent, weights_, 1 / norm(tangent));
}

template <Scalar T>
double System<T>::dot(const Vector<T>& a, const Vector<T>& b) const {
  double sum = 0;
  for (arma::uword i = 0; i < a.n_elem; ++i) sum += weights_[i] * real_product(a[i], b[i]);
  return sum;
}

template <Scalar T>
double System<T>::distance(const Vector<T>& a, const Vector<T>& b) const {
  double sum = 0;
  for (arma::uword i = 0; i < a.n_elem; ++i) sum += weights_[i] * real_product(a[i] - b[i], a[i] - b[i]);
  return std::sqrt(sum);
}

template <Scalar T>
Failure System<T>::check(const Vector<T>& x) {
  if (stop_.stop_requested()) return Failure::interrupted;
  if (!x.is_finite()) return Failure::diverged;
  std::copy_n(x.begin(), u_.n_elem, u_.begin());
  t_ = std::real(x.back());
  if (!range_.contains(t_)) return Failure::out_of_range;
  return problem_.admissible(u_, t_) ? Failure::none : Failure::inadmissible;
}

template <Scalar T>
Failure System<T>::evaluate(const Vector<T>& x) {
  if (const Failure failure = check(x); failure != Failure::none) return failure;
  linearization_.residual.set_size(u_.n_elem);
  problem_.residual(u_, t_, linearization_.residual);
  return check_residual();
}

template <Scalar T>
Failure System<T>::linearize(const Vector<T>& x) {
  if (const Failure failure = check(x); failure != Failure::none) return failure;
  invalidate();
  solver_.invalidate();
  linearization_.residual.set_size(u_.n_elem);
  if (differenced_dt_) linearization_.dt.reset();
  differenced_ = !problem_.linearize(u_, t_, linearization_);
  if (differenced_) problem_.residual(u_, t_, linearization_.residual);
  if (const Failure failure = check_residual(); failure != Failure::none) return failure;

  if (differenced_) differences_.jacobian(problem_, u_, t_, scales_, linearization_);
  differenced_dt_ = linearization_.dt.empty();
  if (differenced_dt_) differences_.parameter_derivative(problem_, u_, t_, scales_, range_, linearization_);
  check_shapes();
  linearized_at_ = x;
  return Failure::none;
}

template <Scalar T>
Failure System<T>::newton_update(Vector<T>& update) {
  const arma::uword n = u_.n_elem;
  update.set_size(n + 1);
  for (arma::uword i = 0; i < n; ++i) update[i] = -residual()[i];
  update[n] = 0;
  // An exact solution needs no update, even where the Jacobian is singular.
  const bool exact = std::all_of(update.begin(), update.end(), [](T value) { return value == T{}; });
  return exact ? Failure::none : solve(update);
}

template <Scalar T>
Failure System<T>::slope(const Vector<T>& x, Vector<T>& slope, double reuse) {
  if (!(distance(x, linearized_at_) <= reuse)) {
    if (const Failure failure = linearize(x); failure != Failure::none) return failure;
  }
  slope.zeros(x.n_elem);
  slope.back() = 1;
  return solve(slope);
}

template <Scalar T>
Failure System<T>::solve(Vector<T>& right_side) {
  ++linear_solves_;
  if (solver_.solve(linearization_, right_side) && right_side.is_finite()) return Failure::none;
  const auto* dense = std::get_if<Matrix<T>>(&linearization_.du.base);
  const bool finite = linearization_.dt.is_finite() && (dense == nullptr || dense->is_finite());
  return finite ? Failure::singular : Failure::undefined;
}

template <Scalar T>
std::optional<Determinant> System<T>::determinant() {
  return solver_.determinant(linearization_);
}

template <Scalar T>
Failure System<T>::check_residual() const {
  if (residual().n_elem != u_.n_elem) {
    throw InputError(
        fmt::format("the problem has {} equations for {} unknowns; a curve needs as many of each",
                    residual().n_elem, u_.n_elem));
  }
  return residual().is_finite() ? Failure::none : Failure::undefined;
}

template <Scalar T>
void System<T>::check_shapes() const {
  const arma::uword n = u_.n_elem;
  const Jacobian<T>& du = linearization_.du;
  const auto fits = [n]<class Form>(const Form& base) {
    if constexpr (std::same_as<Form, Operator<T>>) {
      return static_cast<bool>(base.apply);
    } else {
      return base.n_rows == n && base.n_cols == n;
    }
  };
  const bool thin_factors_fit = du.left.n_cols == du.right.n_cols &&
                                (du.left.n_cols == 0 || (du.left.n_rows == n && du.right.n_rows == n));
  if (!std::visit(fits, du.base) || !thin_factors_fit || linearization_.dt.n_elem != n) {
    throw InputError(fmt::format("the problem's derivatives do not have the size of its {} unknowns", n));
  }
}

template class System<double>;
template class System<Complex>;

}  // namespace continuo
