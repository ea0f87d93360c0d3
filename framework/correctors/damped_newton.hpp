#pragma once

#include <limits>

#include "framework/correctors/convergence_test.hpp"

namespace continuo {

/// Newton's method, with each update halved until it brings x closer to a solution. Closeness is the length
/// of J^-1 H with the old Jacobian, which does not depend on the units of the equations.
template <Scalar T = double>
class DampedNewton final : public Corrector<T> {
 public:
  Correction correct(System<T>& system, const Accuracy& accuracy, Vector<T>& x) override {
    Accuracy patient = accuracy;
    patient.max_contraction = std::numeric_limits<double>::infinity();
    ConvergenceTest<T> test(system, patient);
    while (!test.after_evaluation(system.linearize(x)) && !test.after_solve(system.newton_update(update_))) {
      if (test.after_solve(move(system, accuracy.tolerance, x)) || test.after_update(update_)) break;
    }
    return test.result();
  }

 private:
  Failure move(System<T>& system, double tolerance, Vector<T>& x) {
    constexpr int most_halvings = 30;
    const double length = system.norm(update_);
    if (length <= 100 * tolerance) {
      x += update_;
      return Failure::none;
    }
    for (int halvings = 0; halvings <= most_halvings; ++halvings) {
      const double fraction = std::ldexp(1.0, -halvings);
      trial_ = x + update_ * T{fraction};
      const Failure outcome = system.evaluate(trial_);
      if (outcome == Failure::interrupted) return outcome;
      if (outcome == Failure::none && system.newton_update(next_update_) == Failure::none &&
          system.norm(next_update_) <= (1 - fraction / 4) * length) {
        x = trial_;
        return Failure::none;
      }
    }
    return Failure::diverged;
  }

  Vector<T> update_;
  Vector<T> trial_;
  Vector<T> next_update_;
};

}  // namespace continuo
