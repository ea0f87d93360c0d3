#pragma once

#include "framework/events/event_detector.hpp"

namespace continuo {

/// A fold is where dt/ds changes sign.
class FoldDetector final : public EventDetector {
 public:
  double test(const CurveSample& sample, std::size_t /*function*/) override {
    const arma::vec& tangent = sample.point.tangent;
    return tangent.empty() ? arma::datum::nan : tangent.back() / sample.parameter_scale;
  }

  std::optional<Event> identify(const CurveSample& /*sample*/, std::size_t /*function*/,
                                Event event) override {
    event.type = EventType::fold;
    event.label = "LP";
    return event;
  }

  double doubt() const override { return 1e-9; }
};

}  // namespace continuo
