#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// x + h * tangent
template <Scalar T = double>
class EulerPredictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& /*system*/, const PathState<T>& path, double step,
                     Vector<T>& guess) override {
    guess = path.current.x + path.current.tangent * T{step};
    return {.order = 1};
  }
};

}  // namespace continuo
