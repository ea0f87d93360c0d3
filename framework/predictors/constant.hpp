#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// Moves t and keeps u. Under arclength, where the curve runs more along u than along t, it does the reverse.
template <Scalar T = double>
class ConstantPredictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) override {
    const Vector<T>& tangent = path.current.tangent;
    guess.zeros(path.current.x.n_elem);
    guess.back() = 1;
    if (!tangent.empty() && system.along(guess) * std::real(tangent.back()) < 0.5) {
      guess = tangent;
      guess.back() = 0;
    }
    guess *= step / system.along(guess);
    guess += path.current.x;
    return {.order = 0};
  }

  bool needs_tangent() const override { return false; }
};

}  // namespace continuo
