#include "framework/core/scaling.hpp"

#include <algorithm>

#include "framework/core/input_error.hpp"

namespace continuo {

void Scaling::reset(std::optional<arma::vec> fixed, arma::uword unknowns, Range range) {
  fixed_ = fixed.has_value();
  range_ = range;
  scales_.set_size(unknowns + 1);
  if (!fixed) return;
  const auto usable = [](double scale) { return scale > 0 && std::isfinite(scale); };
  if (fixed->n_elem != unknowns || !std::all_of(fixed->begin(), fixed->end(), usable)) {
    throw InputError("the problem's scales must be one positive number for each unknown");
  }
  std::copy(fixed->begin(), fixed->end(), scales_.begin());
}

double Scaling::parameter_scale(double t) const {
  return std::min(range_.high - range_.low, std::max(std::abs(t), 1.0));
}

template <Scalar T>
const arma::vec& Scaling::update(const Vector<T>& x, arma::vec& magnitudes) {
  for (arma::uword i = 0; !fixed_ && i < magnitudes.n_elem; ++i) {
    const double size = rough_abs(x[i]);
    magnitudes[i] = std::max(magnitudes[i], size);
    scales_[i] = std::max({size, std::min(1.0, magnitudes[i]), magnitudes[i] / 1000});
  }
  scales_.back() = parameter_scale(std::real(x.back()));
  return scales_;
}

const arma::vec& Scaling::adapt(PathState<double>& path) {
  constexpr double very_short_step = 1e-4;
  constexpr double tolerated_ratio = 30;
  // Beyond these, rounding noise would pass for variation, or exceed the corrector's tolerance.
  constexpr double least_variation = 1e-10;
  constexpr double deepest_zoom = 1e-5;
  const arma::vec& x = path.current.x;
  update(x, path.magnitudes);
  if (fixed_) return scales_;
  if (path.lowest.n_elem != x.n_elem || path.highest.n_elem != x.n_elem) path.lowest = path.highest = x;
  const auto variation = [&](arma::uword i) { return (path.highest[i] - path.lowest[i]) / scales_[i]; };
  double largest = 0;
  for (arma::uword i = 0; i < x.n_elem; ++i) {
    path.lowest[i] = std::min(path.lowest[i], x[i]);
    path.highest[i] = std::max(path.highest[i], x[i]);
    largest = std::max(largest, variation(i));
  }
  path.zoomed = path.zoomed || (path.step < very_short_step && path.counts.rejected_steps > 0);
  for (arma::uword i = 0; path.zoomed && i < x.n_elem; ++i) {
    if (variation(i) < least_variation) continue;
    scales_[i] *= std::clamp(tolerated_ratio * variation(i) / largest, deepest_zoom, 1.0);
  }
  return scales_;
}

template <Scalar T>
arma::vec Scaling::first_magnitudes(const Vector<T>& guess, const Point<T>& start) const {
  const arma::uword n = start.x.n_elem - 1;
  arma::vec magnitudes(n);
  double largest = 0;
  for (arma::uword i = 0; i < n; ++i) {
    // What the corrector left of a much larger guess is its error in finding zero.
    const double size = rough_abs(start.x[i]);
    magnitudes[i] = size > 1e-9 * rough_abs(guess[i]) ? size : 0;
    if (!start.tangent.empty() && rough_abs(start.tangent[i]) > 0) {
      const double travel =
          rough_abs(start.tangent[i]) / rough_abs(start.tangent[n]) * parameter_scale(start.t());
      magnitudes[i] = std::max(magnitudes[i], std::min(travel, 1.0));
    }
    largest = std::max(largest, magnitudes[i]);
  }
  // A value that cannot be told from the rounding error of the others says nothing of its unit.
  const double negligible = std::max(1e-13 * std::min(largest, 1e3), 1e-100);
  for (double& magnitude : magnitudes) magnitude = magnitude > negligible ? magnitude : 1;
  return magnitudes;
}

template const arma::vec& Scaling::update(const Vector<double>&, arma::vec&);
template const arma::vec& Scaling::update(const Vector<Complex>&, arma::vec&);
template arma::vec Scaling::first_magnitudes(const Vector<double>&, const Point<double>&) const;
template arma::vec Scaling::first_magnitudes(const Vector<Complex>&, const Point<Complex>&) const;

}  // namespace continuo
