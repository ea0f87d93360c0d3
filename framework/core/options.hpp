#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <stop_token>

namespace continuo {

/// What a step's size measures: the change of t, or scaled length along the curve, which can pass folds.
enum class Parametrization { natural, arclength };

/// The way that t first moves. A Tracker follows one way; `trace` also takes `both`.
enum class Direction { up, down, both };

struct Range {
  double low = 0;
  double high = 1;

  bool contains(double t) const { return low <= t && t <= high; }
};

struct StepLimits {
  double initial = 0.01;
  double min = 1e-12;
  double max = 0.1;
};

/// When a corrector stops.
struct Accuracy {
  double tolerance = 1e-9;
  int max_iterations = 25;
  /// It gives up when an update is longer than this multiple of the one before. Infinity never gives up.
  double max_contraction = 0.5;
};

struct TrackerOptions {
  /// The path ends exactly on either limit, and H is never evaluated outside.
  Range range{};
  Direction direction = Direction::up;
  Parametrization parametrization = Parametrization::arclength;
  std::size_t max_steps = 10'000;
  /// Of the largest entry of u. By default 1e8 times the start's, or 1e8 if that is below 1.
  std::optional<double> max_norm{};
  StepLimits step{};
  Accuracy corrector{};
  /// The corrector's tolerance for the step that lands on a limit of the range.
  double final_tolerance = 1e-9;
  /// False if the start is known to be a solution.
  bool correct_start = true;
  /// A request ends the path at its last point, with Termination::interrupted.
  std::stop_token stop{};

  /// Throws InputError if a value is out of bounds or contradicts another.
  void validate() const;
};

}  // namespace continuo
