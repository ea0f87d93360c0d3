#pragma once

#include <vector>

#include "framework/correctors/convergence_test.hpp"

namespace continuo {

/// Broyden's good method: one factorization, improved by a rank-one term after each update. Converges
/// superlinearly.
///
/// The inverse is kept as the product of the factors I + s_(j+1) s_j^T / |s_j|^2 of the updates s_j, so the
/// matrix itself never changes and may be sparse.
template <Scalar T = double>
class Broyden final : public Corrector<T> {
 public:
  Correction correct(System<T>& system, const Accuracy& accuracy, Vector<T>& x) override {
    ConvergenceTest<T> test(system, accuracy);
    for (Failure outcome = system.linearize(x); !test.after_evaluation(outcome);
         outcome = system.evaluate(x)) {
      const auto k = static_cast<std::size_t>(test.result().iterations);
      if (updates_.size() <= k) updates_.resize(k + 1);
      Vector<T>& update = updates_[k];
      if (test.after_solve(system.newton_update(update))) break;
      for (std::size_t j = 0; j < k; ++j) {
        const double share = system.dot(updates_[j], update) / system.dot(updates_[j], updates_[j]);
        if (j + 1 < k) {
          update += updates_[j + 1] * T{share};
        } else {
          update *= 1 / (1 - share);
        }
      }
      x += update;
      if (test.after_update(update)) break;
    }
    return test.result();
  }

 private:
  std::vector<Vector<T>> updates_;
};

}  // namespace continuo
