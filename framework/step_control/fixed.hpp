#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// Every step has the initial size. Only a step that fails is retried shorter.
class FixedController final : public StepController {
 public:
  StepDecision judge(const StepReport& /*step*/, const StepLimits& limits) override {
    return {.next = limits.initial};
  }
};

}  // namespace continuo
