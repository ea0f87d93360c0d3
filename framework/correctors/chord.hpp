#pragma once

#include "framework/correctors/convergence_test.hpp"

namespace continuo {

/// x <- x - J(guess)^-1 H(x). One factorization; converges linearly, at a rate set by the guess's error.
template <Scalar T = double>
class Chord final : public Corrector<T> {
 public:
  Correction correct(System<T>& system, const Accuracy& accuracy, Vector<T>& x) override {
    ConvergenceTest<T> test(system, accuracy);
    for (Failure outcome = system.linearize(x); !test.after_evaluation(outcome);
         outcome = system.evaluate(x)) {
      if (test.after_solve(system.newton_update(update_))) break;
      x += update_;
      if (test.after_update(update_)) break;
    }
    return test.result();
  }

 private:
  Vector<T> update_;
};

}  // namespace continuo
