#pragma once

#include <string>
#include <vector>

#include "framework/config/services.hpp"
#include "framework/core/observer.hpp"

namespace continuo {

/// Shows a path's steps and rejections through Progress, and keeps the steps for Result::steps.
template <Scalar T = double>
class StepLogger final : public Observer<T> {
 public:
  explicit StepLogger(Progress& progress, std::string parameter = "t")
      : progress_(progress), parameter_(std::move(parameter)) {}

  void accepted(const PathState<T>& path, const StepReport& step) override;
  void rejected(const StepReport& step, Failure cause) override;

  const std::vector<StepRecord>& steps() const { return steps_; }

 private:
  Progress& progress_;
  std::string parameter_;
  std::vector<StepRecord> steps_;
};

}  // namespace continuo
