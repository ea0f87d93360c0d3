#pragma once

#include <algorithm>

#include "framework/core/strategies.hpp"

namespace continuo {

/// Multiplies the step by target / iterations, within a factor of two.
class IterationsController final : public StepController {
 public:
  explicit IterationsController(int target = 4) : target_(target) {}

  StepDecision judge(const StepReport& step, const StepLimits& /*limits*/) override {
    const double factor = static_cast<double>(target_) / std::max(step.correction.iterations, 1);
    return {.next = step.size * std::clamp(factor, 0.5, step.retries > 0 ? 1.0 : 2.0)};
  }

 private:
  int target_;
};

}  // namespace continuo
