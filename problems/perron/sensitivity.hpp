#pragma once

#include "framework/core/system.hpp"
#include "problems/perron/log_homotopy.hpp"

namespace continuo {

/// Checks a solution at t = 1 for modes so slow that their errors do not show in the residual. What remains
/// in doubt is noted as the problem's uncertainty.
class Sensitivity {
 public:
  Sensitivity(System<double>& system, LogHomotopy& problem, double tolerance)
      : system_(system), problem_(problem), tolerance_(tolerance) {}

  /// Whether this many power steps lead back to x from a point nearby. If so, it has no such mode.
  bool nudge_dies_away(const arma::vec& x, double most_steps);
  /// After Newton's method: finds how far rounding would move x and, if that is little, settles those modes.
  void gauge(arma::vec& x);

 private:
  double moved_by_rounding(const arma::vec& x);
  double settle(arma::vec& x, double rounding);

  System<double>& system_;
  LogHomotopy& problem_;
  double tolerance_;
};

}  // namespace continuo
