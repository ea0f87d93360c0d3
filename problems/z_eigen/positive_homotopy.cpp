#include "problems/z_eigen/positive_homotopy.hpp"

#include <algorithm>
#include <cmath>

#include "problems/spectra/projective.hpp"

namespace continuo::spectra {

PositiveHomotopy::PositiveHomotopy(const Tensor& tensor, JacobianForm form, const arma::vec& c, double size)
    : tensor_(tensor),
      form_(form),
      direction_(c),
      start_eigenvalue_(integer_power(arma::norm(c), tensor.order())),
      size_(std::max(size, start_eigenvalue_)),
      unit_(size_ > 1e100 || size_ < 1e-100 ? std::pow(10.0, std::floor(std::log10(size_))) : 1),
      x_(c.n_elem) {
  direction_ /= arma::norm(c);
}

Start<double> PositiveHomotopy::start() const {
  arma::vec u = direction_;
  u.resize(u.n_elem + 1);
  u.back() = start_eigenvalue_ / unit_;
  return {.u = u, .t = 0};
}

void PositiveHomotopy::write_residual(const arma::vec& u, double t, arma::vec& out) const {
  const arma::uword n = x_.n_elem;
  const double pull =
      (1 - t) * (start_eigenvalue_ / size_) * integer_power(arma::dot(direction_, x_), tensor_.order() - 1);
  const double lambda = u[n] * (unit_ / size_);
  out.set_size(n + 1);
  for (arma::uword i = 0; i < n; ++i)
    out[i] = pull * direction_[i] + t * (image_[i] / size_) - lambda * x_[i];
  out[n] = (arma::dot(x_, x_) - 1) / 2;
}

void PositiveHomotopy::residual(const arma::vec& u, double t, arma::vec& out) {
  std::copy_n(u.begin(), x_.n_elem, x_.begin());
  tensor_.contract(x_, image_);
  write_residual(u, t, out);
}

bool PositiveHomotopy::linearize(const arma::vec& u, double t, Linearization<double>& out) {
  const arma::uword n = x_.n_elem;
  std::copy_n(u.begin(), n, x_.begin());
  tensor_.linearize(x_, image_, derivative_);
  write_residual(u, t, out.residual);

  arma::vec column = x_;
  column *= -unit_ / size_;
  assemble_jacobian(form_, derivative_, t / size_, arma::vec(n, arma::fill::value(-u[n] * (unit_ / size_))),
                    column, x_, out.du);

  // The start tensor's derivative has rank one, and stands apart so that a sparse matrix stays sparse.
  const double overlap = arma::dot(direction_, x_);
  const double lower = start_eigenvalue_ / size_ * integer_power(overlap, tensor_.order() - 2);
  out.du.left.zeros(n + 1, 1);
  out.du.right.zeros(n + 1, 1);
  out.dt.zeros(n + 1);
  for (arma::uword i = 0; i < n; ++i) {
    out.du.left[i] = (1 - t) * static_cast<double>(tensor_.order() - 1) * lower * direction_[i];
    out.du.right[i] = direction_[i];
    out.dt[i] = image_[i] / size_ - lower * overlap * direction_[i];
  }
  return true;
}

// The end may lie on the boundary, which Newton's method then approaches from either side.
bool PositiveHomotopy::admissible(const arma::vec& u, double t) const {
  const double floor = t < 1 ? -1e-9 : -1e-6;
  return std::all_of(u.begin(), u.end() - 1, [&](double entry) { return entry > floor; });
}

std::optional<arma::vec> PositiveHomotopy::scales() const {
  const double root = std::sqrt(static_cast<double>(x_.n_elem + 1));
  arma::vec scales(x_.n_elem + 1, arma::fill::value(1 / root));
  scales.back() = size_ / unit_;
  return scales;
}

}  // namespace continuo::spectra
