#pragma once

#include <algorithm>

#include "framework/core/strategies.hpp"

namespace continuo {

/// Aims at a given error of the predictor: h <- 0.9 h (target / error)^(1 / (order + 1)). The error is the
/// predictor's own estimate, or else the length of the correction. A step with four times the target is
/// rejected.
class ErrorController final : public StepController {
 public:
  explicit ErrorController(double target = 1e-3) : target_(target) {}

  StepDecision judge(const StepReport& step, const StepLimits& /*limits*/) override {
    const double error = step.predictor_error.value_or(step.distance);
    const double factor = error > 0 ? 0.9 * std::pow(target_ / error, 1.0 / (step.predictor_order + 1)) : 2;
    return {.accept = error <= 4 * target_,
            .next = step.size * std::clamp(factor, 0.2, step.retries > 0 ? 1.0 : 2.0)};
  }

 private:
  double target_;
};

}  // namespace continuo
