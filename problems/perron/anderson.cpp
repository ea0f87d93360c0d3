#include "problems/perron/anderson.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

/// BLAS's would depend on the number of threads in its last bits.
double serial_dot(const arma::vec& a, const arma::vec& b) {
  std::array<double, 8> sums{};
  arma::uword i = 0;
  for (; i + sums.size() <= a.n_elem; i += sums.size()) {
#pragma GCC unroll 8
    for (arma::uword lane = 0; lane < sums.size(); ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < a.n_elem; ++i) sums[0] += a[i] * b[i];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

void Anderson::remember(const arma::vec& u, const arma::vec& f) {
  const std::size_t newest = changes_++ % depth;
  const std::size_t count = std::min(changes_, depth);
  residual_changes_[newest].set_size(f.n_elem);
  image_changes_[newest].set_size(f.n_elem);
  parallel_ranges(f.n_elem, 2 * static_cast<double>(f.n_elem), [&](std::size_t first, std::size_t last) {
    double* residual_change = residual_changes_[newest].memptr();
    double* image_change = image_changes_[newest].memptr();
    for (std::size_t i = first; i < last; ++i)
      residual_change[i] = f[i] - std::exchange(last_residual_[i], f[i]);
    for (std::size_t i = first; i < last; ++i)
      image_change[i] = u[i] + f[i] - std::exchange(last_image_[i], u[i] + f[i]);
  });
  parallel_ranges(
      count, 0.3 * static_cast<double>(count * f.n_elem), [&](std::size_t first, std::size_t last) {
        for (std::size_t k = first; k < last; ++k) {
          const double product = serial_dot(residual_changes_[k], residual_changes_[newest]);
          gram_.at(k, newest) = gram_.at(newest, k) = product;
          projections_[k] = k == newest ? serial_dot(residual_changes_[k], f) : projections_[k] + product;
        }
      });
}

// The changes shrink fast, so each is scaled to length 1 before the normal equations are damped.
bool Anderson::solve_for_weights(std::size_t count) {
  std::array<double, depth> scales{};
  for (std::size_t k = 0; k < count; ++k) scales[k] = 1 / std::sqrt(gram_.at(k, k));
  arma::mat& matrix = normal_equations_.dense();
  matrix.set_size(count, count);
  weights_.set_size(count);
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t j = 0; j < count; ++j) matrix.at(j, k) = gram_.at(j, k) * scales[j] * scales[k];
    matrix.at(k, k) += 1e-10;
    weights_[k] = projections_[k] * scales[k];
  }
  if (!solver_.factorize(normal_equations_, count) || !solver_.solve(weights_)) return false;
  for (std::size_t k = 0; k < count; ++k) weights_[k] *= scales[k];
  return weights_.is_finite();
}

void Anderson::advance(arma::vec& u, const arma::vec& f) {
  if (std::exchange(started_, true)) {
    remember(u, f);
  } else {
    last_residual_ = f;
    last_image_.set_size(f.n_elem);
    for (arma::uword i = 0; i < f.n_elem; ++i) last_image_[i] = u[i] + f[i];
  }
  if (changes_ > 0 && !solve_for_weights(std::min(changes_, depth))) changes_ = 0;

  const std::size_t count = std::min(changes_, depth);
  parallel_ranges(f.n_elem, 0.3 * static_cast<double>(count * f.n_elem),
                  [&](std::size_t first, std::size_t last) {
                    std::copy(last_image_.begin() + first, last_image_.begin() + last, u.begin() + first);
                    for (std::size_t k = 0; k < count; ++k) {
                      const double weight = weights_[k];
                      const double* change = image_changes_[k].memptr();
                      for (std::size_t i = first; i < last; ++i) u[i] -= weight * change[i];
                    }
                  });
}

}  // namespace continuo
