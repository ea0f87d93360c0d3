#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "framework/core/point.hpp"

namespace continuo {

/// Why a path ended.
enum class Termination { range, closed, unbounded, max_steps, failed, interrupted };

/// Why an attempt at a step, or a part of one, came to nothing.
enum class Failure {
  none,
  undefined,       ///< the residual or a derivative is not finite
  inadmissible,    ///< outside the problem's admissible set
  out_of_range,    ///< the parameter left its range
  singular,        ///< the linear solver broke down
  diverged,        ///< the corrector did not contract
  too_slow,        ///< the corrector used up its iterations
  step_too_long,   ///< the step controller rejected a converged step
  jumped,          ///< the step ended on another curve
  near_event,      ///< the step ended where the sign of a test function is in doubt
  rank_deficient,  ///< the equations do not define a curve
  interrupted,
};

/// The name in results.
std::string_view to_string(Termination reason);
/// A clause for a person, such as "the corrector diverged".
std::string_view describe(Failure failure);

/// The work done, rejected steps included.
struct Counts {
  std::size_t steps = 0;
  std::size_t rejected_steps = 0;
  std::size_t newton_iterations = 0;
  std::size_t linear_solves = 0;

  Counts& operator+=(const Counts& other);
};

/// How a path ended, and the last point that was accepted.
template <Scalar T = double>
struct Summary {
  Termination reason = Termination::failed;
  /// With Termination::failed, the last cause.
  Failure failure = Failure::none;
  Point<T> end{};
  Counts counts{};

  /// A sentence on where and why the path ended and, after a failure, what to try.
  std::string message(std::string_view parameter = "t") const;
};

}  // namespace continuo
