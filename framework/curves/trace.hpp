#pragma once

#include <memory>
#include <vector>

#include "framework/core/observer.hpp"
#include "framework/core/problem.hpp"
#include "framework/core/strategies.hpp"
#include "framework/curves/branch.hpp"

namespace continuo {

class EventDetector;

/// What to look for along a curve, and what to keep of it.
struct TraceOptions {
  /// The built-in detectors to use. Each is on only where it can work; Diagram::detectors says which were.
  std::vector<EventType> detect{EventType::fold, EventType::branch_point, EventType::hopf};
  /// Parameter values to land on.
  std::vector<double> at{};
  std::vector<UserEvent> events{};
  std::vector<std::shared_ptr<EventDetector>> detectors{};
  /// With more unknowns than this, only events and ends keep their state.
  arma::uword stored_unknowns = 100;
  /// For `trace_all`.
  std::size_t max_branches = 100;
  Strategies<double> strategies{};
  std::vector<Observer<double>*> observers{};
};

/// Traces the curve through a start, which is corrected first, and locates its events.
Branch trace(Problem<double>& problem, const Start<double>& start, const TrackerOptions& path,
             const TraceOptions& options = {});

/// Also switches at each simple branch point, and traces each connected branch once.
Diagram trace_all(Problem<double>& problem, const Start<double>& start, const TrackerOptions& path,
                  const TraceOptions& options = {});

}  // namespace continuo
