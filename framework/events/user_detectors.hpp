#pragma once

#include <utility>

#include "framework/events/event_detector.hpp"

namespace continuo {

/// Finds each place where the parameter has a given value.
class ParameterValueDetector final : public EventDetector {
 public:
  explicit ParameterValueDetector(double value) : value_(value) {}

  double test(const CurveSample& sample, std::size_t /*function*/) override {
    return sample.point.t() - value_;
  }

  std::optional<Event> identify(const CurveSample& /*sample*/, std::size_t /*function*/,
                                Event event) override {
    event.label = "AT";
    event.parameter = value_;
    return event;
  }

  double doubt() const override { return 1e-13 * std::abs(value_); }
  bool counts_start() const override { return true; }

 private:
  double value_;
};

/// Finds each change of sign of a user's function, other than through a pole.
class UserEventDetector final : public EventDetector {
 public:
  explicit UserEventDetector(UserEvent event) : event_(std::move(event)) {}

  std::size_t prepare(std::span<const CurveSample* const> samples) override {
    largest_ = 0;
    for (const CurveSample* sample : samples) largest_ = std::fmax(largest_, std::abs(test(*sample, 0)));
    return 1;
  }

  double test(const CurveSample& sample, std::size_t /*function*/) override {
    return event_.function(sample.point.u(), sample.point.t());
  }

  std::optional<Event> identify(const CurveSample& sample, std::size_t function, Event event) override {
    if (!(std::abs(test(sample, function)) <= largest_)) return std::nullopt;
    event.label = event_.name;
    return event;
  }

  double doubt() const override { return 1e-12; }

 private:
  UserEvent event_;
  double largest_ = 0;
};

}  // namespace continuo
