#pragma once

#include <optional>

#include "framework/core/scaling.hpp"
#include "framework/core/strategies.hpp"
#include "framework/events/event.hpp"

namespace continuo {

/// Finds the other curve through a simple branch point.
///
/// The Jacobian's kernel there is a plane that holds both tangents. A step within it, at right angles to the
/// known tangent, is corrected in a hyperplane that the known curve does not meet nearby.
class BranchSwitch {
 public:
  /// `magnitudes` are those of the path that found the branch point.
  BranchSwitch(Problem<double>& problem, LinearSolver<double>& solver, const TrackerOptions& options,
               const Event& branch_point, arma::vec magnitudes);

  /// A start on the other curve, just beside the branch point on the side +1 or -1, and heading away from it.
  std::optional<PathState<double>> start(double side);
  /// Why the last `start` gave nothing.
  Failure failure() const { return failure_; }

 private:
  Failure find_kernel();
  Failure step_aside(double distance, Point<double>& point);

  System<double> system_;
  const TrackerOptions& options_;
  arma::vec magnitudes_;
  arma::vec x_;
  arma::vec tangent_;
  arma::vec kernel_;
  Failure failure_ = Failure::none;
};

}  // namespace continuo
