#pragma once

#include "framework/core/tracker.hpp"
#include "problems/spectra/eigen_homotopy.hpp"

namespace continuo::spectra {

/// Carries a pair of an EigenHomotopy along pieces of a route in the plane of s, with one Tracker.
/// Each leg moves u as far as it gets, scales it to |x| = 1, and returns whether it arrived.
class LegTracker {
 public:
  LegTracker(EigenHomotopy homotopy, const TrackerOptions& options, Strategies<Complex> strategies);
  LegTracker(const LegTracker&) = delete;
  LegTracker& operator=(const LegTracker&) = delete;

  /// Begins a path. Each degree of care shortens the steps and tightens the corrector.
  void begin(int care);
  bool straight(Vector<Complex>& u, double from, double to);
  /// From s = `from` to `from` exp(rate), for |rate| up to about 1.
  bool spiral(Vector<Complex>& u, Complex from, Complex rate);

  /// The work since `begin`.
  const Counts& counts() const { return counts_; }
  bool interrupted() const { return options_.stop.stop_requested(); }
  EigenHomotopy& homotopy() { return homotopy_; }
  void add_observer(Observer<Complex>& observer) { tracker_.add_observer(observer); }

 private:
  bool follow(Vector<Complex>& u);

  EigenHomotopy homotopy_;
  TrackerOptions options_;
  Tracker<Complex> tracker_;
  int care_ = 0;
  Counts counts_;
};

}  // namespace continuo::spectra
