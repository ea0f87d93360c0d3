#include "problems/spectra/eigen_homotopy.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "problems/spectra/random.hpp"

namespace continuo::spectra {
namespace {

/// exp(2 pi i turns / parts)
Complex turned(double turns, std::size_t parts) {
  return std::polar(1.0, 2 * std::numbers::pi * turns / static_cast<double>(parts));
}

/// One of the `degree` roots of z.
Complex root_of(Complex z, std::size_t degree, std::size_t which) {
  return std::pow(z, 1 / static_cast<double>(degree)) * turned(static_cast<double>(which), degree);
}

}  // namespace

double path_count(Eigenproblem kind, std::size_t order, std::size_t dimension) {
  const auto n = static_cast<double>(dimension);
  const auto degree = static_cast<double>(order - 1);
  if (order == 2) return n;
  if (kind == Eigenproblem::h) return n * integer_power(degree, dimension - 1);
  return (integer_power(degree, dimension) - 1) / (degree - 1);
}

EigenHomotopy::EigenHomotopy(Eigenproblem kind, PolynomialMap map, std::uint64_t seed)
    : kind_(kind), map_(std::move(map)) {
  const std::size_t n = dimension();
  Random random{seed};
  start_matrix_.zeros(n, n);
  chart_.zeros(n);
  if (kind == Eigenproblem::z) {
    // Pairs of real tensors collide on the real axis, so the path keeps well away from it.
    const Complex gamma = turned(random.uniform(0.2, 0.3), 1);
    for (std::size_t i = 0; i < n; ++i) {
      const double size = random.uniform(0.8, 1.25);
      start_matrix_.at(i, i) = gamma * size;
    }
    return;
  }
  const Vector<Complex> phases = random.phases(n);
  const double offset = random.uniform(0, static_cast<double>(n));
  start_values_.set_size(n);
  start_vectors_.set_size(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    start_values_[k] = turned(offset + static_cast<double>(k) + random.uniform(0, 0.4), n);
    start_values_[k] *= random.uniform(0.8, 1.25);
    // Shuffled, since in this order M would be close to a cyclic shift, with most entries small.
    std::swap(start_values_[k],
              start_values_[static_cast<std::size_t>(random.uniform(0, static_cast<double>(k + 1)))]);
    for (std::size_t i = 0; i < n; ++i)
      start_vectors_.at(i, k) = phases[i] * turned(static_cast<double>(i * k), n);
  }
  for (std::size_t k = 0; k < n; ++k) {
    const Complex share = start_values_[k] / static_cast<double>(n);
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t i = 0; i < n; ++i) {
        start_matrix_.at(i, j) += start_vectors_.at(i, k) * share * std::conj(start_vectors_.at(j, k));
      }
    }
  }
}

Vector<Complex> EigenHomotopy::start(std::size_t path) const {
  Vector<Complex> u = kind_ == Eigenproblem::z ? z_start(path) : h_start(path);
  rescale(u, length(u, dimension()));
  return u;
}

// lambda = 1, and each x_i is 0 or a root of x^(m-2) = 1 / M_ii. The first that is not 0 takes one fixed
// root.
Vector<Complex> EigenHomotopy::z_start(std::size_t path) const {
  const std::size_t n = dimension();
  const std::size_t choices = order() - 1;
  std::size_t first = n - 1;
  for (std::size_t count = 1; path >= count; count *= choices) {
    path -= count;
    --first;
  }
  Vector<Complex> u(n + 1, arma::fill::zeros);
  u[first] = root_of(1.0 / start_matrix_.at(first, first), order() - 2, 0);
  for (std::size_t i = first + 1; i < n; ++i, path /= choices) {
    if (path % choices > 0) u[i] = root_of(1.0 / start_matrix_.at(i, i), order() - 2, path % choices);
  }
  u[n] = 1;
  return u;
}

// x^[m-1] is an eigenvector of M, and each x_i but the first takes any of its m - 1 roots.
Vector<Complex> EigenHomotopy::h_start(std::size_t path) const {
  const std::size_t n = dimension();
  const std::size_t choices = order() - 1;
  const std::size_t k = path % n;
  path /= n;
  Vector<Complex> u(n + 1);
  for (std::size_t i = 0; i < n; ++i, path /= choices) {
    u[i] = root_of(start_vectors_.at(i, k), choices, path % choices);
  }
  u[n] = start_values_[k];
  return u;
}

void EigenHomotopy::rescale(Vector<Complex>& u, Complex divisor) const {
  const Complex factor = 1.0 / divisor;
  for (std::size_t i = 0; i < dimension(); ++i) u[i] *= factor;
  u[dimension()] *= integer_power(factor, weight());
}

void EigenHomotopy::center_chart(Vector<Complex>& u) {
  rescale(u, length(u, dimension()));
  for (std::size_t i = 0; i < dimension(); ++i) chart_[i] = u[i];
}

void EigenHomotopy::linearize_at(const Vector<Complex>& u, Complex s, Linearization<Complex>& out) {
  const std::size_t n = dimension();
  const Complex lambda = u[n];
  const Complex rest = 1.0 - s;
  Matrix<Complex>& du = out.du.dense();
  du.set_size(n + 1, n + 1);
  out.residual.set_size(n + 1);
  out.dt.set_size(n + 1);

  map_.evaluate(u);
  for (std::size_t i = 0; i < n; ++i) out.dt[i] = -map_.value(i);
  for (std::size_t j = 0; j < n; ++j) {
    const Complex lower = integer_power(u[j], order() - 2);
    const Complex power = lower * u[j];
    const Complex slope = lower * static_cast<double>(order() - 1);
    for (std::size_t i = 0; i < n; ++i) du.at(i, j) = rest * map_.derivative(i, j);
    if (kind_ == Eigenproblem::z) {
      out.dt[j] += start_matrix_.at(j, j) * power;
      du.at(j, j) += s * slope * start_matrix_.at(j, j) - lambda;
      du.at(j, n) = -u[j];
    } else {
      const Complex weighted_slope = s * slope;
      for (std::size_t i = 0; i < n; ++i) {
        out.dt[i] += start_matrix_.at(i, j) * power;
        du.at(i, j) += start_matrix_.at(i, j) * weighted_slope;
      }
      du.at(j, j) -= lambda * slope;
      du.at(j, n) = -power;
    }
    du.at(n, j) = std::conj(chart_[j]);
  }
  for (std::size_t i = 0; i < n; ++i) out.residual[i] = map_.value(i) + s * out.dt[i] + lambda * du.at(i, n);
  out.residual[n] = inner(chart_, u, n) - 1.0;
  du.at(n, n) = 0;
  out.dt[n] = 0;
}

bool EigenHomotopy::linearize(const Vector<Complex>& u, double t, Linearization<Complex>& out) {
  const Complex s =
      route_.spiral ? route_.from * std::exp(route_.change * t) : route_.from + route_.change * t;
  const Complex speed = route_.spiral ? route_.change * s : route_.change;
  linearize_at(u, s, out);
  for (Complex& entry : out.dt) entry *= speed;
  return true;
}

void EigenHomotopy::residual(const Vector<Complex>& u, double t, Vector<Complex>& out) {
  linearize(u, t, scratch_);
  out = scratch_.residual;
}

void EigenHomotopy::change_chart(Point<Complex>& current, Point<Complex>& previous) {
  const double factor = 1 / length(current.x, dimension());
  for (std::size_t i = 0; i < dimension(); ++i) chart_[i] = current.x[i] * factor;
  move_to_chart(current);
  if (!previous.x.empty()) move_to_chart(previous);
}

// The path becomes (x / q, lambda / q^w) with q = conj(c) . x, and the tangent follows by the quotient rule.
void EigenHomotopy::move_to_chart(Point<Complex>& point) const {
  const std::size_t n = dimension();
  const Complex q = inner(chart_, point.x, n);
  if (!point.tangent.empty()) {
    const Complex growth = inner(chart_, point.tangent, n) / q;
    for (std::size_t i = 0; i < n; ++i) point.tangent[i] -= growth * point.x[i];
    point.tangent[n] -= static_cast<double>(weight()) * growth * point.x[n];
    rescale(point.tangent, q);
  }
  rescale(point.x, q);
}

}  // namespace continuo::spectra
