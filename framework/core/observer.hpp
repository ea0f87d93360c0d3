#pragma once

#include "framework/core/path_state.hpp"

namespace continuo {

/// Watches a path without changing it.
template <Scalar T = double>
class Observer {
 public:
  virtual ~Observer() = default;
  /// Once the start is corrected. Not called when a path is resumed.
  virtual void started(const PathState<T>& /*path*/) {}
  /// `path` is ready for the next step: Tracker::resume can carry on from a copy of it.
  virtual void accepted(const PathState<T>& /*path*/, const StepReport& /*step*/) {}
  virtual void rejected(const StepReport& /*step*/, Failure /*cause*/) {}
};

}  // namespace continuo
