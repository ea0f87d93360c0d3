#include "problems/spectra/endgame.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <vector>

namespace continuo::spectra {
namespace {

constexpr std::size_t samples_per_turn = 16;
constexpr double shrink = 0.25;
constexpr double smallest_radius = 1e-18;
/// An estimate this good ends the search. Near a family of pairs rounding errors grow as the circle shrinks,
/// and then the best estimate is taken if it is tolerable.
constexpr double good_error = 1e-11;
constexpr double tolerable_error = 1e-6;
constexpr double tolerable_residual = 1e-11;

/// Equally spaced points of the closed path around s = 0; none if it does not close.
std::vector<Vector<Complex>> circle(LegTracker& legs, Vector<Complex> u, double radius,
                                    std::size_t max_turns) {
  const double arc = 2 * std::numbers::pi / samples_per_turn;
  std::vector<Vector<Complex>> samples;
  double distance = 0;
  double diameter = 0;
  for (std::size_t turn = 0; turn < max_turns; ++turn) {
    for (std::size_t k = 0; k < samples_per_turn; ++k) {
      samples.push_back(u);
      if (!legs.spiral(u, std::polar(radius, arc * static_cast<double>(k)), {0, arc})) return {};
      distance = projective_distance(u, samples.front(), u.n_elem - 1);
      diameter = std::max(diameter, distance);
    }
    if (distance < std::max(1e-9, 1e-4 * diameter)) return samples;
  }
  return {};
}

/// The coefficient of z^-power in the series that the samples interpolate.
Vector<Complex> coefficient(const std::vector<Vector<Complex>>& samples, std::size_t power) {
  const auto count = static_cast<double>(samples.size());
  Vector<Complex> sum(samples.front().n_elem, arma::fill::zeros);
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const auto phase = static_cast<double>(k * power % samples.size());
    const Complex weight = std::polar(1 / count, 2 * std::numbers::pi * phase / count);
    for (arma::uword i = 0; i < sum.n_elem; ++i) sum[i] += weight * samples[k][i];
  }
  return sum;
}

/// The mean of the samples, with the largest coefficient of z^-1 ... z^-c as its radius.
Ball cauchy_mean(EigenHomotopy& homotopy, std::vector<Vector<Complex>> samples) {
  const std::size_t n = homotopy.dimension();
  Vector<Complex> mean = samples.front();
  // The chart must have no pole inside the circle. One through the first mean is safer than one on the rim.
  for (int pass = 0; pass < 2; ++pass) {
    for (Vector<Complex>& sample : samples) homotopy.rescale(sample, inner(mean, sample, n));
    mean = coefficient(samples, 0);
    homotopy.center_chart(mean);
  }
  double error = mean.is_finite() ? 0 : std::numeric_limits<double>::infinity();
  for (std::size_t power = 1; power <= samples.size() / samples_per_turn; ++power) {
    error = std::max(error, length(coefficient(samples, power), n + 1));
  }
  return {mean, error};
}

/// Watches the distances between the points on successive circles. Once the series' leading term rules, they
/// fall by a steady ratio, and only then is it worth going round many times.
class Approach {
 public:
  void add(double distance) {
    const double ratio = distance / distance_;
    steady_ =
        distance < good_error || (ratio < 1 && std::abs(std::log(ratio / ratio_)) < -0.2 * std::log(ratio));
    distance_ = distance;
    ratio_ = ratio;
  }
  bool steady() const { return steady_; }

 private:
  double distance_ = std::numeric_limits<double>::quiet_NaN();
  double ratio_ = std::numeric_limits<double>::quiet_NaN();
  bool steady_ = false;
};

}  // namespace

void cauchy_endgame(LegTracker& legs, Refiner& refiner, Vector<Complex> u, double radius, PathEnd& end) {
  const std::size_t n = legs.homotopy().dimension();
  const Ball none{.radius = std::numeric_limits<double>::infinity()};
  Ball best = none;
  Approach approach;
  while (radius > smallest_radius && best.radius > good_error && !legs.interrupted()) {
    const Vector<Complex> outer = u;
    if (!legs.spiral(u, radius, std::log(shrink))) break;
    radius *= shrink;
    approach.add(projective_distance(u, outer, n));

    const auto samples = circle(legs, u, radius, approach.steady() ? 128 : 4);
    Ball estimate = samples.empty() ? none : cauchy_mean(legs.homotopy(), samples);
    if (best.radius < tolerable_error && !(estimate.radius < best.radius)) break;
    if (!(estimate.radius < tolerable_error)) continue;
    if (auto simple = refiner.simple_pair(estimate.center)) {
      // Several turns around a simple pair mean a cluster of pairs that is not yet resolved.
      if (samples.size() > samples_per_turn) continue;
      end.ending = Ending::regular;
      end.pair = *std::move(simple);
      return;
    }
    if (refiner.residual(estimate.center) < tolerable_residual) best = std::move(estimate);
  }
  const bool found = best.radius < tolerable_error;
  end.ending = found ? Ending::singular : Ending::lost;
  end.pair = found ? Ball{best.center, std::max(1e-9, 30 * best.radius)} : Ball{u, 0};
}

}  // namespace continuo::spectra
