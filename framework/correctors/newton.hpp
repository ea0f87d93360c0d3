#pragma once

#include "framework/correctors/convergence_test.hpp"

namespace continuo {

/// x <- x - J(x)^-1 H(x). Converges quadratically.
template <Scalar T = double>
class Newton final : public Corrector<T> {
 public:
  Correction correct(System<T>& system, const Accuracy& accuracy, Vector<T>& x) override {
    ConvergenceTest<T> test(system, accuracy);
    while (!test.after_evaluation(system.linearize(x)) && !test.after_solve(system.newton_update(update_))) {
      x += update_;
      if (test.after_update(update_)) break;
    }
    return test.result();
  }

 private:
  Vector<T> update_;
};

}  // namespace continuo
