#pragma once

#include <optional>

#include "framework/core/path_state.hpp"
#include "framework/core/system.hpp"

namespace continuo {

struct Inspection {
  /// Anything but `none` rejects the step.
  Failure failure = Failure::none;
  /// Ends the path with this step.
  std::optional<Termination> end{};
};

/// Has the last word on each step that the controller accepts. Events are found through this.
template <Scalar T = double>
class Monitor {
 public:
  virtual ~Monitor() = default;
  /// Before the first step of a new or resumed path.
  virtual void begin(System<T>& system, const PathState<T>& path) = 0;
  /// Examines the step from path.current to `next`. To end the path inside the step, it moves `next` there.
  virtual Inspection inspect(System<T>& system, const PathState<T>& path, Point<T>& next) = 0;
};

}  // namespace continuo
