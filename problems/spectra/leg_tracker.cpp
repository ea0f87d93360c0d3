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
  options.corrector.tolerance = std::min(options.corrector.tolerance, 1e-8);
  options.corrector.max_iterations = std::max(options.corrector.max_iterations, 5);
  options.corrector.max_contraction = std::min(options.corrector.max_contraction, std::pow(0.2, care));
  options.final_tolerance = std::min(options.final_tolerance, 1e-9);
}

bool LegTracker::straight(Vector<Complex>& u, double from, double to) {
  homotopy_.route_straight(from, to);
  StepLimits& step = tracker_.options().step;
  step.max = std::max(options_.step.min, options_.step.max * std::pow(0.25, care_));
  step.initial = std::min(options_.step.initial, step.max);
  return follow(u);
}

bool LegTracker::spiral(Vector<Complex>& u, Complex from, Complex rate) {
  homotopy_.route_spiral(from, rate);
  StepLimits& step = tracker_.options().step;
  step.max = std::max(options_.step.min, std::min(1.0, 0.5 / (std::abs(rate) * std::max(care_, 1))));
  step.initial = step.max;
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
