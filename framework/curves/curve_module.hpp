#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/config/module.hpp"
#include "framework/curves/trace.hpp"

namespace continuo {

/// What a module says about its curve.
struct CurveSetup {
  Start<double> start{};
  std::string parameter_name = "t";
  std::vector<std::string> unknown_names{};
  std::vector<UserEvent> events{};
  std::vector<EventType> detect = TraceOptions{}.detect;
};

/// All that a module whose answer is a curve has to do: traces the problem as the run's settings say, with
/// progress, checkpoints, restarts and the derivative check. The result has the diagram, counts and summary,
/// and the last state of the first branch as its vector.
Result trace(Run& run, Problem<double>& problem, const CurveSetup& setup);

/// A labelled point of an earlier result.
struct StoredPoint {
  std::string parameter_name{};
  double parameter = 0;
  std::vector<std::string> unknown_names{};
  arma::vec state{};
  /// The earlier result, without its `branches`.
  Json result{};
};

/// The point that path.from_result and path.from_label name, if they are set. `trace` starts from its state,
/// and from its parameter if the names agree. If they differ, the module must hold the earlier parameter at
/// its stored value, and put the new one's value in CurveSetup::start.
std::optional<StoredPoint> stored_point(const Settings& settings);

}  // namespace continuo
