#pragma once

#include <algorithm>

#include "framework/events/eigenvalues.hpp"
#include "framework/events/event_detector.hpp"

namespace continuo {

/// A Hopf point is where a complex pair of eigenvalues crosses the imaginary axis. Test function k is the kth
/// largest real part. Unlike a product over pairs, it has no zero at a neutral saddle, and pairs that cross
/// together or in opposite directions do not cancel.
class HopfDetector final : public EventDetector {
 public:
  std::size_t prepare(std::span<const CurveSample* const> samples) override {
    radius_ = 0;
    std::size_t functions = 0;
    for (const CurveSample* sample : samples) {
      const arma::cx_vec& values = sample->eigenvalues;
      radius_ = std::max(radius_, spectral_radius(values));
      // In a tiny system, a pair can be born and cross between two samples.
      const bool watch = values.n_elem <= 12 || std::any_of(values.begin(), values.end(),
                                                            [](Complex value) { return value.imag() != 0; });
      if (watch) functions = std::max<std::size_t>(functions, values.n_elem);
    }
    return functions > 1 ? functions : 0;
  }

  double test(const CurveSample& sample, std::size_t function) override {
    return function < sample.eigenvalues.n_elem ? sample.eigenvalues[function].real() : arma::datum::nan;
  }

  std::optional<Event> identify(const CurveSample& sample, std::size_t function, Event event) override {
    if (function >= sample.eigenvalues.n_elem) return std::nullopt;
    const Complex value = sample.eigenvalues[function];
    const double frequency = std::abs(value.imag());
    if (frequency <= 1e3 * std::abs(value.real()) || frequency <= 1e-12 * radius_) return std::nullopt;
    // Rounding splits a double zero eigenvalue by about its own square root, and leaves the Jacobian
    // singular.
    const bool stands_still =
        sample.point.tangent.empty() || std::abs(sample.point.tangent.back()) < 1e-7 * sample.parameter_scale;
    if (stands_still && frequency <= 1e-6 * radius_) return std::nullopt;
    event.type = EventType::hopf;
    event.label = "HB";
    event.frequency = frequency;
    return event;
  }

  double doubt() const override { return 1e-9 * radius_; }

 private:
  double radius_ = 0;
};

}  // namespace continuo
