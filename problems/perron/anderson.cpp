#include "problems/perron/anderson.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "problems/perron/vectors.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {

// The products are summed in blocks, which are still in the cache and do not depend on the threads.
void Anderson::remember(const arma::vec& u, const arma::vec& f) {
  constexpr std::size_t block = 1024;
  const std::size_t n = f.n_elem;
  const std::size_t newest = changes_++ % depth;
  const std::size_t count = std::min(changes_, depth);
  residual_changes_[newest].set_size(n);
  image_changes_[newest].set_size(n);
  // For each block, the newest change's products with each change, and then with f.
  block_products_.set_size(count + 1, (n + block - 1) / block);
  const auto take_block = [&](std::size_t first, std::size_t last, double* products) {
    double* residual_change = residual_changes_[newest].memptr();
    double* image_change = image_changes_[newest].memptr();
#pragma omp simd
    for (std::size_t i = first; i < last; ++i) {
      residual_change[i] = f[i] - last_residual_[i];
      last_residual_[i] = f[i];
      image_change[i] = u[i] + f[i] - last_image_[i];
      last_image_[i] = u[i] + f[i];
    }
    for (std::size_t k = 0; k <= count; ++k) {
      products[k] = serial_dot(part_of(k < count ? residual_changes_[k] : f, first, last),
                               {residual_change + first, last - first});
    }
  };
  parallel_ranges(block_products_.n_cols, 4 * static_cast<double>(n),
                  [&](std::size_t first, std::size_t last) {
                    for (std::size_t b = first; b < last; ++b)
                      take_block(b * block, std::min(n, (b + 1) * block), block_products_.colptr(b));
                  });
  const auto total = [&](std::size_t k) {
    return std::accumulate(block_products_.begin_row(k), block_products_.end_row(k), 0.0);
  };
  for (std::size_t k = 0; k < count; ++k) {
    const double product = gram_.at(k, newest) = gram_.at(newest, k) = total(k);
    projections_[k] = k == newest ? total(count) : projections_[k] + product;
  }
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
  parallel_ranges(f.n_elem, 0.3 * static_cast<double>((count + 2) * f.n_elem),
                  [&](std::size_t first, std::size_t last) {
                    std::copy(last_image_.begin() + first, last_image_.begin() + last, u.begin() + first);
                    for (std::size_t k = 0; k < count; ++k) {
                      const double weight = weights_[k];
                      const double* change = image_changes_[k].memptr();
#pragma omp simd
                      for (std::size_t i = first; i < last; ++i) u[i] -= weight * change[i];
                    }
                  });
}

}  // namespace continuo
