#pragma once

#include <algorithm>

#include "framework/events/event_detector.hpp"

namespace continuo {

/// A branch point is where the Jacobian, bordered by the tangent, is singular.
class BranchPointDetector final : public EventDetector {
 public:
  // The determinant of a large system can grow by many decades in a step. Dividing it by exp(level + rate s)
  // keeps its zeros, and leaves a function that a cubic describes.
  std::size_t prepare(std::span<const CurveSample* const> samples) override {
    constexpr double huge = std::numeric_limits<double>::max();
    double least_rate = huge;
    double greatest_rate = -huge;
    for (std::size_t k = 1; k < samples.size(); ++k) {
      const double rate =
          (log_abs(*samples[k]) - log_abs(*samples[k - 1])) / (samples[k]->s - samples[k - 1]->s);
      least_rate = std::fmin(least_rate, rate);
      greatest_rate = std::fmax(greatest_rate, rate);
    }
    rate_ = least_rate > 0 ? least_rate : std::min(greatest_rate, 0.0);
    if (!(std::abs(rate_) * samples.back()->s > 5 && std::abs(rate_) < huge) || samples.size() < 4) rate_ = 0;
    level_ = -huge;
    for (const CurveSample* sample : samples)
      level_ = std::fmax(level_, log_abs(*sample) - rate_ * sample->s);
    return level_ > -huge ? 1 : 0;
  }

  double test(const CurveSample& sample, std::size_t /*function*/) override {
    if (!sample.determinant) return arma::datum::nan;
    const int sign = sample.determinant->sign;
    return sign == 0
               ? 0
               : sign * std::exp(std::clamp(log_abs(sample) - level_ - rate_ * sample.s, -600.0, 600.0));
  }

  std::optional<Event> identify(const CurveSample& /*sample*/, std::size_t /*function*/,
                                Event event) override {
    event.type = EventType::branch_point;
    event.label = "BP";
    return event;
  }

  bool singular() const override { return true; }

 private:
  static double log_abs(const CurveSample& sample) {
    return sample.determinant && sample.determinant->sign != 0 ? sample.determinant->log_abs
                                                               : arma::datum::nan;
  }

  double level_ = 0;
  double rate_ = 0;
};

}  // namespace continuo
