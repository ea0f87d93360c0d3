#include "problems/spectra/leg_tracker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace continuo::spectra {

LegTracker::LegTracker(EigenHomotopy homotopy, const TrackerOptions& options, Strategies<Complex> strategies)
    : homotopy_(std::move(homotopy)),
      options_(options),
      tracker_(homotopy_, options, std::move(strategies)) {}

void LegTracker::begin(int care) {
  care_ = care;
  counts_ = {};
  TrackerOptions& options = tracker_.options();
  options = options_;
  if (care == 0) return;
  options.corrector.tolerance = std::min(options.corrector.tolerance, 1e-7);
  options.corrector.max_iterations = std::max(options.corrector.max_iterations, 5);
  options.corrector.max_contraction = std::min(options.corrector.max_contraction, std::pow(0.2, care));
  options.final_tolerance = std::min(options.final_tolerance, 1e-8);
}

bool LegTracker::straight(Vector<Complex>& u, double from, double to) {
  homotopy_.route_straight(from, to);
  const StepLimits& given = options_.step;
  const double longest = std::max(given.min, given.max * std::pow(0.25, care_));
  tracker_.options().step = {.initial = std::min(given.initial, longest), .min = given.min, .max = longest};
  return follow(u);
}

bool LegTracker::spiral(Vector<Complex>& u, Complex from, Complex rate) {
  homotopy_.route_spiral(from, rate);
  const double longest = std::min(1.0, 0.5 / (std::abs(rate) * std::max(care_, 1)));
  // A leg that needs far shorter steps is close to a branch point or drowned in rounding errors.
  tracker_.options().step = {
      .initial = longest, .min = longest / (rate.imag() == 0 ? 4096 : 16), .max = longest};
  return follow(u);
}

bool LegTracker::follow(Vector<Complex>& u) {
  homotopy_.center_chart(u);
  const Summary<Complex> summary = tracker_.run({.u = u, .t = 0});
  counts_ += summary.counts;
  if (!summary.end.x.empty()) std::copy_n(summary.end.x.begin(), u.n_elem, u.begin());
  homotopy_.center_chart(u);
  return summary.reason == Termination::range && summary.end.t() == 1;
}

}  // namespace continuo::spectra
