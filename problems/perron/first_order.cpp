#include "problems/perron/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace continuo {

void FirstOrderModel::remember(std::span<const double> x, std::span<const double> y,
                               std::span<const double> derivative) {
  x_.assign(x.begin(), x.end());
  y_.assign(y.begin(), y.end());
  derivative_.assign(derivative.begin(), derivative.end());
}

// y(x + d) = y(x) + J d. docs/perron-method.md bounds the rest.
bool FirstOrderModel::apply(std::span<const double> x, std::span<double> y,
                            std::span<double> derivative) const {
  const std::size_t n = x_.size();
  if (x.size() != n) return false;
  std::vector<double> change(n);
  for (std::size_t j = 0; j < n; ++j) {
    change[j] = x[j] - x_[j];
    if (!(std::abs(change[j]) <= reach_ * x_[j])) return false;
  }
  for (std::size_t i = 0; i < n; ++i)
    y[i] = y_[i] + std::transform_reduce(change.begin(), change.end(), &derivative_[i * n], 0.0);
  std::copy_n(derivative_.begin(), derivative.size(), derivative.begin());
  return true;
}

}  // namespace continuo
