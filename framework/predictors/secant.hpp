#pragma once

#include "framework/predictors/constant.hpp"

namespace continuo {

/// Extends the line through the last two points. The first step is the constant predictor's.
template <Scalar T = double>
class SecantPredictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) override {
    if (path.previous.x.empty()) return ConstantPredictor<T>().predict(system, path, step, guess);
    guess = path.current.x;
    guess -= path.previous.x;
    guess *= step / system.along(guess);
    guess += path.current.x;
    return {.order = 1};
  }

  bool needs_tangent() const override { return false; }
};

}  // namespace continuo
