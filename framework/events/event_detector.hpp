#pragma once

#include <optional>
#include <span>

#include "framework/core/linear_solver.hpp"
#include "framework/core/point.hpp"
#include "framework/events/event.hpp"

namespace continuo {

/// What is known of a curve at one place within a step.
struct CurveSample {
  /// The scaled length from the step's start, along the tangent there.
  double s = 0;
  /// Its tangent is dx/ds, and is empty at a singular point.
  Point<double> point{};
  /// The typical size of the parameter.
  double parameter_scale = 1;
  /// Of the Jacobian with the step's tangent as its last row, if the linear solver gives one.
  std::optional<Determinant> determinant{};
  /// Of D_u H, by falling real part. Empty unless the equations are differential.
  arma::cx_vec eigenvalues{};
};

/// Finds one kind of event as the zeros of test functions, which should be smooth along the curve.
class EventDetector {
 public:
  virtual ~EventDetector() = default;

  /// The value of a test function. One that is not finite is passed over.
  virtual double test(const CurveSample& sample, std::size_t function) = 0;
  /// The event at a zero, or nothing if it is a false alarm. The state and the tangent are already filled in,
  /// and the label is a prefix that gets a number.
  virtual std::optional<Event> identify(const CurveSample& sample, std::size_t function, Event event) = 0;

  /// Sees evenly spread samples of a step before it is searched, and returns how many test functions it has.
  virtual std::size_t prepare(std::span<const CurveSample* const> /*samples*/) { return 1; }
  /// Test values below this may be rounding noise, and count only if they vary smoothly.
  virtual double doubt() const { return 0; }
  /// True if the curve is singular at a zero. Then a zero without a change of sign counts too, and no step
  /// ends close to one.
  virtual bool singular() const { return false; }
  /// True if a zero at the very start of a curve is an event.
  virtual bool counts_start() const { return false; }
};

}  // namespace continuo
