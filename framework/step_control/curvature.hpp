#pragma once

#include <algorithm>

#include "framework/core/strategies.hpp"

namespace continuo {

/// Aims at a given angle between successive tangents, and at a corrector whose second update is a tenth of
/// its first. A step that needed to be less than half as long is rejected.
class CurvatureController final : public StepController {
 public:
  explicit CurvatureController(double angle = 0.15) : angle_(angle) {}

  StepDecision judge(const StepReport& step, const StepLimits& /*limits*/) override {
    constexpr double aimed_contraction = 0.1;
    // A turn that no step resolves is a corner, as abs or max make one.
    constexpr double corner_size = 1e-9;
    const double excess =
        std::max(step.angle / angle_, std::sqrt(step.correction.contraction / aimed_contraction));
    if (excess > 2 && step.size <= corner_size) return {.next = step.size};
    const double least_excess = step.retries > 0 ? 1 : 0.5;
    return {.accept = excess <= 2, .next = step.size / std::clamp(excess, least_excess, 4.0)};
  }

  bool needs_angle() const override { return true; }

 private:
  double angle_;
};

}  // namespace continuo
