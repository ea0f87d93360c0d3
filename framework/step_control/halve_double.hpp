#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// The rule of Chen, Han, Yin and Zhou: halve after a step of more than three corrector iterations, and
/// double after two steps in a row that were not cut.
class HalveDoubleController final : public StepController {
 public:
  StepDecision judge(const StepReport& step, const StepLimits& /*limits*/) override {
    constexpr int most_iterations = 3;
    if (step.correction.iterations > most_iterations) return {.next = step.size / 2};
    const bool uncut =
        step.retries == 0 && step.previous_iterations.value_or(most_iterations + 1) <= most_iterations;
    return {.next = uncut ? 2 * step.size : step.size};
  }
};

}  // namespace continuo
