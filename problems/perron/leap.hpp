#pragma once

#include <algorithm>

#include "framework/core/strategies.hpp"

namespace continuo {

/// Aims at the end of the range from every point, and after a miss takes one short step first. It suits a
/// homotopy that has a single solution for each t, so that there is no other curve to jump to.
class Leap final : public StepController {
 public:
  StepDecision judge(const StepReport& /*step*/, const StepLimits& limits) override {
    return {true, limits.max};
  }
  double after_failure(const StepReport& step) override { return std::min(step.size / 2, 0.075); }
};

}  // namespace continuo
