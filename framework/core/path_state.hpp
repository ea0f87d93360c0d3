#pragma once

#include <optional>

#include "framework/core/point.hpp"
#include "framework/core/summary.hpp"

namespace continuo {

/// What a corrector did.
struct Correction {
  Failure failure = Failure::none;
  int iterations = 0;
  /// The length of the second update over that of the first; 0 if there was no second.
  double contraction = 0;

  bool converged() const { return failure == Failure::none; }
};

/// The facts about one attempt at a step. Lengths are scaled.
struct StepReport {
  /// The parameter at the step's start, and what is left of the range ahead of it.
  double t = 0;
  double remaining = 0;
  double size = 0;
  /// How many attempts from the same point were rejected before this one.
  int retries = 0;
  Correction correction{};
  /// From the predicted to the corrected point.
  double distance = 0;
  /// Between the tangents at both ends, in radians; 0 unless tangents are computed.
  double angle = 0;
  /// The predictor's error shrinks like size^(order + 1).
  int predictor_order = 1;
  std::optional<double> predictor_error{};
  /// The corrector's iterations in the step before, if there was one.
  std::optional<int> previous_iterations{};
};

/// All that a Tracker needs to carry on along a path.
template <Scalar T = double>
struct PathState {
  Point<T> current{};
  /// Empty before the first step.
  Point<T> previous{};
  /// The size of the next step.
  double step = 0;
  std::optional<int> last_iterations{};
  /// The largest size that each unknown has had, from which the scales follow.
  arma::vec magnitudes{};
  /// The box that a real path has stayed in, and whether its scales now follow that box too.
  arma::vec lowest{};
  arma::vec highest{};
  bool zoomed = false;
  double max_norm = 0;
  Counts counts{};
};

}  // namespace continuo
