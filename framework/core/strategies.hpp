#pragma once

#include <memory>
#include <optional>

#include "framework/core/linear_solver.hpp"
#include "framework/core/options.hpp"
#include "framework/core/path_state.hpp"
#include "framework/core/system.hpp"

namespace continuo {

/// What a predictor says of its guess.
struct Prediction {
  /// The guess's error shrinks like step^(order + 1).
  int order = 1;
  /// An estimate of that error's scaled length, if the method has one.
  std::optional<double> error{};
  Failure failure = Failure::none;
};

/// Guesses the point one step further along the path.
template <Scalar T = double>
class Predictor {
 public:
  virtual ~Predictor() = default;
  virtual Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) = 0;
  /// False spares the tracker a linear solve at each point of a natural parametrization.
  virtual bool needs_tangent() const { return true; }
};

/// Moves a guess onto the path. See ConvergenceTest for the stopping rule that the built-in ones share.
template <Scalar T = double>
class Corrector {
 public:
  virtual ~Corrector() = default;
  virtual Correction correct(System<T>& system, const Accuracy& accuracy, Vector<T>& x) = 0;
};

struct StepDecision {
  bool accept = true;
  /// The size of the next attempt. The tracker keeps it within the limits, and shrinks it after a rejection.
  double next = 0;
};

/// Chooses step sizes.
class StepController {
 public:
  virtual ~StepController() = default;
  /// Judges a step whose corrector converged.
  virtual StepDecision judge(const StepReport& step, const StepLimits& limits) = 0;
  /// The size to try after a step that gave no point at all.
  virtual double after_failure(const StepReport& step) { return step.size / 2; }
  /// True if `judge` reads the angle, which takes a tangent at each point.
  virtual bool needs_angle() const { return false; }
};

/// The swappable parts of a Tracker. One left empty gets the default: the Hermite predictor, Newton's
/// corrector, the curvature controller, and a linear solver that suits the Jacobian's form.
template <Scalar T = double>
struct Strategies {
  std::shared_ptr<Predictor<T>> predictor{};
  std::shared_ptr<Corrector<T>> corrector{};
  std::shared_ptr<StepController> controller{};
  std::shared_ptr<LinearSolver<T>> solver{};
};

/// Fills the empty members with the defaults.
template <Scalar T>
Strategies<T> with_defaults(Strategies<T> strategies);

}  // namespace continuo
